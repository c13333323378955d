// The findings that are about one rule, with their advice.
import type { RuleLevel } from '../base/rulebook/level.ts';
import type { Rule } from '../base/rulebook/rule.ts';
import { builtInRules } from '../registry/rulebook/rulebook.ts';
import { TELL_US, type Occurrence } from './findings.ts';

/** A rule of the rulebook, or an error that all APIs share. */
export type NamedRule = Pick<Rule, 'id' | 'summary'>;

const setLevel = (id: string, level: RuleLevel) => `"${id}": "${level}" in policy.rules`;
const orCorrect = (settings: readonly string[]) =>
  settings.length === 0
    ? ''
    : ` The rule reads ${settings.map((path) => `policy.${path}`).join(', ')}, which may be what differs.`;

export function accepted({ id, summary }: NamedRule, settings: readonly string[] = []): Occurrence {
  const canRelax = builtInRules().get(id) === undefined;
  return {
    kind: 'accepted',
    rule: id,
    summary: `The service accepted a request that breaks ${id}. ${summary}`,
    advice: canRelax ? `Set ${setLevel(id, 'off')}.${orCorrect(settings)}` : TELL_US,
    policy: canRelax ? { rules: { [id]: 'off' } } : undefined,
  };
}

/** The request breaks a rule that the policy makes a warning, or turns off. */
export const enforced = ({ id, summary }: NamedRule): Occurrence => ({
  kind: 'refused',
  rule: id,
  summary: `The service refused a request for breaking ${id}, which the policy lets pass. ${summary}`,
  advice: `Set ${setLevel(id, 'error')}.`,
  policy: { rules: { [id]: 'error' } },
});

export const stricter = ({ id, summary }: NamedRule, settings: readonly string[]): Occurrence => ({
  kind: 'refused',
  rule: id,
  subject: `${id} stricter`,
  summary: `The service refused a request with the error of ${id}, which the request does not break. ${summary}`,
  advice: `The service demands more. Add its demand with defineCustomRule.${orCorrect(settings)}`,
});

export const foreseeable = ({ id, summary }: NamedRule): Occurrence => ({
  kind: 'foreseeableRefusal',
  rule: id,
  summary: `A request was refused for breaking ${id}. ${summary}`,
  advice: 'Check each request with validate, or with mwdk validate, before you send it.',
});

export const warning = ({ id, summary }: NamedRule): Occurrence => ({
  kind: 'warning',
  rule: id,
  summary: `A request breaks ${id}, for which the specification names no answer. ${summary}`,
  advice: `Correct the request: mwdk validate shows how. To allow it, set ${setLevel(id, 'off')}.`,
  policy: { rules: { [id]: 'off' } },
});
