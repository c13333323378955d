import { binder, defineRule, type Binding, type Condition, type Findings } from '../../../base/rulebook/rule.ts';
import { orderRejection } from '../dictionaries.ts';
import type { Line } from '../lines.ts';
import type { VerificationContext } from './subject.ts';

type Code = keyof typeof orderRejection;

interface Cause<I> {
  /** The text gives only the code's name, and this cause is our guess. */
  assumed?: boolean;
  when?: Condition<VerificationContext, I>;
}

const { onRequest, onItem } = binder<VerificationContext, Line>();

const ruleOf = (code: Code, summary: string, assumed = false) =>
  defineRule(`NWF${code}`, orderRejection[code].description, summary, { status: 202, code: Number(code), assumed });

const applies = (code: Code, { policy }: VerificationContext) => !policy.review.waived.includes(code);

/** One code of the NWF dictionary, with its cause in the order as a whole. `summary` says what is demanded. */
export const rejectOrder = (
  code: Code,
  summary: string,
  check: (context: VerificationContext, lines: readonly Line[]) => Findings,
  { assumed, when }: Cause<unknown> = {},
): Binding<VerificationContext, Line> =>
  onRequest(ruleOf(code, summary, assumed), (context, lines) => applies(code, context) && check(context, lines), {
    when,
  });

/** One code of the NWF dictionary, with its cause in one line. */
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
