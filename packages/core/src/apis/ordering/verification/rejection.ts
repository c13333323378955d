import type { FactReader } from '../../../base/rulebook/facts.ts';
import {
  binder,
  defineRule,
  defineWarning,
  type Binding,
  type Condition,
  type Findings,
  type Rule,
} from '../../../base/rulebook/rule.ts';
import { orderRejection } from '../dictionaries.ts';
import type { Line } from '../lines.ts';
import type { VerificationContext } from './context.ts';

type Code = keyof typeof orderRejection;

interface Cause<I> {
  /** True if the specification has only the code's name, and the condition that causes it is our guess. */
  assumed?: boolean;
  when?: Condition<VerificationContext, I>;
}

const { onRequest, onItem } = binder<VerificationContext, Line>();

const ruleOf = (code: Code, summary: string, assumed = false) =>
  defineRule(`NWF${code}`, orderRejection[code].description, summary, { status: 202, code: Number(code), assumed });

export const applies = (code: Code, { policy }: FactReader) => !policy.review.waived.includes(code);

/** Defines the rule for an NWF rejection code that is checked on the whole order. `summary` states the requirement. */
export const rejectOrder = (
  code: Code,
  summary: string,
  check: (context: VerificationContext, lines: readonly Line[]) => Findings,
  { assumed, when }: Cause<unknown> = {},
): Binding<VerificationContext, Line> =>
  onRequest(ruleOf(code, summary, assumed), (context, lines) => applies(code, context) && check(context, lines), {
    when,
  });

/** Defines the rule for an NWF rejection code that is checked on each line. */
export const rejectLine = (
  code: Code,
  summary: string,
  check: (line: Line, context: VerificationContext, lines: readonly Line[]) => Findings,
  { assumed, when }: Cause<Line> = {},
): Binding<VerificationContext, Line> =>
  onItem(
    ruleOf(code, summary, assumed),
    (line, context, lines) => applies(code, context) && check(line, context, lines),
    {
      when,
    },
  );

const OTHER = { status: 202, code: 1016 };

/** Defines a rule of our own. The dictionary has no code for it, so it rejects with 1016, "another reason". */
export const otherReason = (id: string, summary: string): Rule =>
  defineRule(id, orderRejection[1016].description, summary, { ...OTHER, assumed: true });

/** Defines such a rule as a warning. */
export const otherWarning = (id: string, summary: string): Rule =>
  defineWarning(id, orderRejection[1016].description, summary, OTHER);

export const rejectOtherwise = (
  rule: Rule,
  check: (context: VerificationContext, lines: readonly Line[]) => Findings,
): Binding<VerificationContext, Line> =>
  onRequest(rule, (context, lines) => applies('1016', context) && check(context, lines));
