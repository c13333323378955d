// Groups findings by their cause.
import { OPERATOR_KINDS, SERVICE_KINDS, type AuditFinding } from './report.ts';

const EXAMPLES = 20;
const KINDS: readonly string[] = [...SERVICE_KINDS, ...OPERATOR_KINDS];

/** A count, with the entry numbers of the first examples. */
export interface Tally {
  count: number;
  entries: number[];
}

export function tally(into: Tally, entry: number): void {
  into.count++;
  if (into.entries.length < EXAMPLES && !into.entries.includes(entry)) into.entries.push(entry);
}

/** The advice for a difference that no setting removes. */
export const TELL_US = 'No setting covers this. Send this report to the maintainers of mwdk.';

export interface Occurrence extends Pick<AuditFinding, 'kind' | 'rule' | 'summary' | 'advice' | 'policy'> {
  /** Tells the causes of one kind apart. Default: the rule. */
  subject?: string;
}

export class Findings {
  private readonly byKey = new Map<string, AuditFinding>();

  add(entry: number, { kind, rule, subject = rule, summary, advice, policy }: Occurrence): void {
    const about = (SERVICE_KINDS as readonly string[]).includes(kind) ? 'service' : 'operator';
    const key = `${about}:${kind}:${subject}`;
    let finding = this.byKey.get(key);
    if (!finding) {
      finding = {
        about,
        kind,
        ...(rule && { rule }),
        key,
        summary,
        advice,
        ...(policy && { policy }),
        count: 0,
        entries: [],
      };
      this.byKey.set(key, finding);
    }
    tally(finding, entry);
  }

  addAll({ count, entries }: Tally, occurrence: Occurrence): void {
    for (let index = 0; index < count; index++) this.add(entries[index % entries.length] ?? 0, occurrence);
  }

  /** Returns copies, the worst kind first, and within a kind the most frequent first. */
  list(): AuditFinding[] {
    return [...this.byKey.values()]
      .map((finding) => ({ ...finding, entries: finding.entries.toSorted((a, b) => a - b) }))
      .sort((a, b) => KINDS.indexOf(a.kind) - KINDS.indexOf(b.kind) || b.count - a.count || (a.key < b.key ? -1 : 1));
  }
}
