/** What a rule's finding leads to: nothing, a warning, or a refusal. */
export type RuleLevel = 'off' | 'warn' | 'error';

/** The part of a rule on which its level depends. */
export interface RuleIdentity {
  id: string;
  warning?: true;
}

export interface LevelSettings {
  strict?: boolean;
}

/** Returns a rule's level. `validate`, the client and the simulator all decide it here. */
export const levelOf = (rule: RuleIdentity, { strict }: LevelSettings): RuleLevel =>
  rule.warning && !strict ? 'warn' : 'error';
