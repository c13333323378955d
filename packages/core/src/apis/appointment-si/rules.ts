// In S-I's API a visit refers to an order that does not exist yet, by the externalId that the order will have.
import { toInstant } from '../../base/calendar/time.ts';
import type { RuleContext } from '../../base/rulebook/context.ts';
import { binder, type Binding, type Findings } from '../../base/rulebook/rule.ts';
import { quote } from '../../base/wire/json.ts';
import {
  appointments,
  FUTURE_ORDER,
  futureOrderOf,
  isFutureOrder,
  isOrderReference,
  ownerOf,
  visitsFor,
  type VisitContext,
} from '../appointment/codecs.ts';
import { errors } from '../appointment/errors.ts';
import { furtherVisitRule, namedOrderRule, orderNotUnderWayRule, searchNamesOrderRule } from '../appointment/rules.ts';
import { ordersUsing } from '../ordering/codecs.ts';

type VisitRuleContext = RuleContext<VisitContext>;

const { onRequest } = binder<VisitRuleContext>();
const when = {
  text: 'relatedEntity names a future order',
  holds: ({ body }: VisitRuleContext) => futureOrderOf(body) !== undefined,
};

function checkFutureOrder({ body: { relatedEntity } }: VisitRuleContext): Findings {
  const first = relatedEntity.findIndex(isOrderReference);
  return relatedEntity.flatMap((entity, index) => {
    const at = (field: string, hint: string, assumed: boolean) => [
      { pointer: `/relatedEntity/${index}${field}`, hint, assumed },
    ];
    if (!isOrderReference(entity)) return [];
    if (!isFutureOrder(entity))
      return at('/role', `Name an order by "role": "${FUTURE_ORDER}" and its externalId, not by its id.`, true);
    if (entity.externalId === undefined)
      return at('/externalId', 'Give the externalId that the order will have.', false);
    return index === first ? [] : at('', 'A visit is for one order.', true);
  });
}

function confirmedBooking(context: VisitRuleContext) {
  const { body } = context;
  const [visit] = context.all(appointments, visitsFor(ownerOf(body), futureOrderOf(body)));
  const pointer = `/relatedEntity/${body.relatedEntity.findIndex(isFutureOrder)}/externalId`;
  return visit && { visit, pointer, held: `Visit ${visit.id} is booked for the order ${quote(futureOrderOf(body))}.` };
}

const futureOrderRule = onRequest(errors.context, checkFutureOrder);

const futureOrderNotUnderWayRule = onRequest(
  errors.blocked,
  (context) => {
    const live = confirmedBooking(context);
    return (
      live &&
      toInstant(live.visit.validFor.startDateTime) <= context.now &&
      ordersUsing(context, live.visit.id, ownerOf(live.visit)).some(({ state }) => state === 'inprogress') && {
        pointer: live.pointer,
        hint: `${live.held} It is under way: book another once it has failed.`,
      }
    );
  },
  { when },
);

const oneBookingRule = (advice: string) =>
  onRequest(
    errors.futureOrderTaken,
    (context) => {
      const live = confirmedBooking(context);
      return live && { pointer: live.pointer, hint: `${live.held} ${advice}` };
    },
    { when },
  );

const replacements = new Map<Binding, Binding[]>([
  [namedOrderRule, [futureOrderRule]],
  [orderNotUnderWayRule, [futureOrderNotUnderWayRule]],
  [furtherVisitRule, []],
  [searchNamesOrderRule, []],
]);

/**
 * Adapts Orange Polska's rules to S-I: replaces the rules about an existing order with rules about a future one, and
 * adds the rule for error 113 if `advice`, which ends that rule's hint, is given.
 */
export const withFutureOrder = (bindings: readonly Binding[], advice?: string): Binding[] => [
  ...bindings.flatMap((binding) => replacements.get(binding) ?? binding),
  ...(advice === undefined ? [] : [oneBookingRule(advice)]),
];
