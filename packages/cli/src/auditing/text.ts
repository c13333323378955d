// The audit's report for people.
import { counted, oneLine } from '../terminal.ts';
import { wrap } from '../wrap.ts';
import type { AuditResult, PlacedFinding } from './result.ts';

const EXAMPLES = 3;
const VERDICTS = ['contradicted', 'confirmed', 'unmet'] as const;
const VERDICT_NAMES = { contradicted: 'contradicted', confirmed: 'confirmed', unmet: 'never met' };

const section = (title: string, lines: readonly string[]) => (lines.length > 0 ? [title, ...lines, ''] : []);
const indented = (text: string) => wrap(oneLine(text), '    ');

/** Returns what a finding says, beside its key. */
export function detailsOf({ summary, advice, policy, places, count }: PlacedFinding): string[] {
  const more = count > EXAMPLES ? ` and ${count - Math.min(places.length, EXAMPLES)} more` : '';
  const setting = policy ? [`For --policy: ${JSON.stringify(policy)}`] : [];
  return [summary, advice, ...setting, `At ${places.slice(0, EXAMPLES).join(', ')}${more}`];
}

const headingOf = ({ key, count }: PlacedFinding) => oneLine(`  ${key} (${counted(count, 'time')})`);
const findingLines = (finding: PlacedFinding) => [headingOf(finding), ...detailsOf(finding).map(indented)];

function boundLine({ setting, assumed, atLeast, atMost }: AuditResult['bounds'][number]): string {
  const ends = [atLeast !== undefined && `at least ${atLeast}`, atMost !== undefined && `at most ${atMost}`];
  const learnt = atLeast === atMost ? `exactly ${atLeast}` : ends.filter(Boolean).join(', ');
  return `  ${setting}: ${learnt} (assumed: ${assumed})`;
}

function evidenceLines(title: string, rows: readonly { name: string; verdict: string }[], listsNames: boolean) {
  const groups = VERDICTS.map((verdict) => ({
    verdict: VERDICT_NAMES[verdict],
    names: rows.filter((row) => row.verdict === verdict).map(({ name }) => name),
  }));
  const lists = groups.filter(({ names }) => listsNames && names.length > 0);
  return [
    `  ${title}: ${groups.map(({ verdict, names }) => `${names.length} ${verdict}`).join(', ')}`,
    ...lists.flatMap(({ verdict, names }) => [`    ${verdict}:`, ...names.map((name) => `      ${name}`)]),
  ];
}

function summaryLine({ exchanges, judged, skipped, ignored, findings, accepted }: AuditResult): string {
  const causes = { 'other traffic': skipped.otherTraffic, incomplete: skipped.incomplete, failed: skipped.failed };
  const listed = (title: string, counts: Record<string, number>) => {
    const some = Object.entries(counts).filter(([, count]) => count > 0);
    return some.length > 0 ? ` ${title}: ${some.map(([cause, count]) => `${count} ${cause}`).join(', ')}.` : '';
  };
  const found = findings.length > 0 ? counted(findings.length, 'finding') : 'No finding';
  const besides = accepted.length > 0 ? `, and ${accepted.length} accepted` : '';
  const judging = `Judged ${judged} of ${counted(exchanges, 'exchange')}.`;
  return `${found}${besides}. ${judging}${listed('Skipped', causes)}${listed('Ignored entries', ignored)}`;
}

export function textOf(result: AuditResult, listsEvidence: boolean): string {
  const { findings, accepted, unusedBaseline, bounds, evidence } = result;
  const about = (side: string) => findings.filter((each) => each.about === side).flatMap(findingLines);
  const rules = evidence.rules.map(({ rule, verdict }) => ({ name: rule, verdict }));
  const transitions = evidence.transitions.map(({ machine, from, event, to, verdict }) => ({
    name: `${machine}: ${from} to ${to}, on ${event}`,
    verdict,
  }));
  return [
    ...section('About the service', about('service')),
    ...section('About the operator', about('operator')),
    ...section('Accepted in the baseline', accepted.map(headingOf)),
    ...section(
      'In the baseline, but not found',
      unusedBaseline.map((key) => oneLine(`  ${key}`)),
    ),
    ...section('Numbers', bounds.map(boundLine)),
    ...section('Evidence', [
      ...evidenceLines('rules', rules, listsEvidence),
      ...evidenceLines('assumed transitions', transitions, listsEvidence),
    ]),
    `${summaryLine(result)}\n`,
  ].join('\n');
}
