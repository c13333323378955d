// Counts what the traffic shows for and against each rule and each assumed transition.
import type { Lifecycle, Move } from '../base/lifecycle/lifecycle.ts';
import type { Profile } from '../registry/profile/profile.ts';
import { tally, type Tally } from './findings.ts';
import type { AuditReport, Verdict } from './report.ts';

type Side = 'confirmed' | 'contradicted';

const keyOf = ({ name }: Lifecycle, { from, event }: Move) => `${name} ${from} ${event}`;

export class Evidence {
  private readonly tallies = new Map<string, Tally>();

  onRule(side: Side, rule: string, entry: number): void {
    const key = `${side} ${rule}`;
    const found = this.tallies.get(key) ?? { count: 0, entries: [] };
    this.tallies.set(key, found);
    tally(found, entry);
  }

  onMove(side: Side, lifecycle: Lifecycle, move: Move, entry: number): void {
    if (move.assumed) this.onRule(side, keyOf(lifecycle, move), entry);
  }

  /** One contradiction outweighs any number of confirmations. */
  private verdictOn(key: string): Verdict {
    for (const verdict of ['contradicted', 'confirmed'] as const) {
      const found = this.tallies.get(`${verdict} ${key}`);
      if (found) return { verdict, count: found.count, entries: found.entries.toSorted((a, b) => a - b) };
    }
    return { verdict: 'unmet', count: 0, entries: [] };
  }

  list({ operations, kinds }: Profile): AuditReport['evidence'] {
    // The rules of an activation are demands on the operator, which no refusal of the service can confirm.
    const served = operations.filter(({ routes, servedByOperator }) => routes[0]?.path && !servedByOperator);
    const bindings = served.flatMap(({ bindings, verification = [] }) => [...bindings, ...verification]);
    const lifecycles = new Set(kinds.flatMap((kind) => kind.lifecycles));
    return {
      rules: [...new Set(bindings.map(({ rule }) => rule.id))]
        .sort()
        .map((rule) => ({ rule, ...this.verdictOn(rule) })),
      transitions: [...lifecycles].flatMap((lifecycle) =>
        lifecycle.states
          .flatMap((state) => lifecycle.moves(state))
          .filter(({ assumed }) => assumed)
          .map((move) => {
            const { from, event, to } = move;
            return { machine: lifecycle.name, from, event, to, ...this.verdictOn(keyOf(lifecycle, move)) };
          }),
      ),
    };
  }
}
