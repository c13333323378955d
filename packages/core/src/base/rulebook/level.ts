/** What a rule's finding leads to: nothing, a warning, or a refusal. */
export type RuleLevel = 'off' | 'warn' | 'error';

/** The part of a rule on which its level depends. */
export interface RuleIdentity {
  id: string;
  warning?: true;
}

export interface LevelSettings {
  policy: { rules: Readonly<Record<string, RuleLevel>> };
  strict?: boolean;
}

export const defaultLevelOf = (rule: RuleIdentity, strict: boolean | undefined): RuleLevel =>
  rule.warning && !strict ? 'warn' : 'error';

/** Returns a rule's level. `validate`, the client and the simulator all decide it here. The user's setting wins over `strict`. */
export const levelOf = (rule: RuleIdentity, { policy: { rules }, strict }: LevelSettings): RuleLevel =>
  (Object.hasOwn(rules, rule.id) && rules[rule.id]) || defaultLevelOf(rule, strict);
