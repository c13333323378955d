import { toInstant } from '../../../base/calendar/time.ts';
import { quote } from '../../../base/wire/json.ts';
import type { Qualification } from '../../qualification/codecs.ts';
import type { Line } from '../lines.ts';
import { placedAt, qualificationOf, withQualification, type VerificationContext } from './context.ts';
import { rejectLine } from './rejection.ts';

/** Most orders name the same qualification on every line. Its faults are reported only on the first. */
const isFirstToName = (line: Line, lines: readonly Line[]) =>
  line === lines.find(({ sent }) => sent.qualification?.id === line.sent.qualification?.id);

export const knownQualification = rejectLine(
  '1026',
  'The qualification exists, and the operator made it.',
  (line, context, lines) =>
    isFirstToName(line, lines) &&
    !qualificationOf(line, context) && {
      pointer: '/qualification/id',
      hint: `You have no qualification ${quote(line.sent.qualification?.id)}. Give the id that a qualification answered with.`,
    },
  { when: withQualification },
);

function faultOf(qualification: Qualification, context: VerificationContext): string | undefined {
  const { state, qualificationResult, expirationDate, productOfferingQualificationItem: items } = qualification;
  if (state !== 'done') return `The qualification's state is ${state}. Qualify again.`;
  if (qualificationResult !== 'qualified') {
    const refused = items.filter((item) => item.qualificationItemResult !== 'qualified');
    const names = refused.map(({ product }) => product.productSpecification.id).join(', ');
    return `The qualification is unqualified${names && ` (${names})`}. Qualify what the address can have, and order that.`;
  }
  return toInstant(expirationDate) <= placedAt(context)
    ? `The qualification expired at ${expirationDate}. Qualify again.`
    : undefined;
}

export const validQualification = rejectLine(
  '1022',
  'The qualification is done and qualified, and has not expired when the order is placed.',
  (line, context, lines) => {
    const qualification = isFirstToName(line, lines) ? qualificationOf(line, context) : undefined;
    const hint = qualification && faultOf(qualification, context);
    return hint !== undefined && { pointer: '/qualification/id', hint };
  },
  { when: withQualification },
);

export const qualifiedOffering = rejectLine(
  '1027',
  "The line's offering is that of the qualification item that it names.",
  (line, context) => {
    const items = qualificationOf(line, context)?.productOfferingQualificationItem;
    if (!items) return undefined;
    const itemId = String(line.sent.qualification?.qualificationItemId);
    const item = items.find(({ id }) => String(id) === itemId);
    if (item?.productOffering.id === line.sent.productOffering.id) return undefined;
    if (item?.product.productSpecification.id === line.specification) {
      return {
        pointer: '/productOffering/id',
        hint: `Use the offering that the qualification gave: ${item.productOffering.id}.`,
      };
    }
    const fitting = items.find(({ product }) => product.productSpecification.id === line.specification);
    const fault = item
      ? `Item ${itemId} of the qualification is for ${item.product.productSpecification.id}.`
      : `The qualification has no item ${quote(itemId)}.`;
    const remedy = fitting ? `Name item ${fitting.id}.` : `Qualify again, with ${line.specification} among the items.`;
    return { pointer: '/qualification/qualificationItemId', hint: `${fault} ${remedy}`, assumed: !item };
  },
  {
    when: {
      text: 'the line names a qualification, and its action is add or modify',
      holds: (context, line) => line.sent.action !== 'delete' && withQualification.holds(context, line),
    },
  },
);
