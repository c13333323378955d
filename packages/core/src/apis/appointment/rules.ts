import type { Slot } from '../../base/calendar/calendar.ts';
import { dayOf, toInstant } from '../../base/calendar/time.ts';
import type { RuleContext } from '../../base/rulebook/context.ts';
import type { FactReader } from '../../base/rulebook/facts.ts';
import { binder, type Condition, type Findings, type Rule } from '../../base/rulebook/rule.ts';
import { pointerTo, sameJson } from '../../base/wire/json.ts';
import { ordersUsing } from '../ordering/codecs.ts';
import {
  isOrderReference,
  orderNamedBy,
  ownerOf,
  type Appointment,
  type AppointmentPatch,
  type BookingRequest,
  type SlotSearchRequest,
  type VisitContext,
} from './codecs.ts';
import {
  checkNamedOrder,
  checkNoOrderAwaitsVisit,
  checkOperator,
  checkOrderNotUnderWay,
  checkPlace,
  checkProductCount,
  checkProducts,
} from './context-checks.ts';
import { errors, warnings } from './errors.ts';
import {
  checkFuture,
  checkGrid,
  checkStartBeforeEnd,
  checkRoom,
  checkWindow,
  checkWorkingDay,
} from './period-checks.ts';
import { checkNewSlotOffered, checkOffered, checkSearchNamesOrder } from './search-checks.ts';

const onVisit = binder<RuleContext<VisitContext>>().onRequest;

export const namedOrderRule = onVisit(errors.context, checkNamedOrder, {
  when: { text: 'relatedEntity names an order', holds: ({ body }) => body.relatedEntity.some(isOrderReference) },
});
export const orderNotUnderWayRule = onVisit(errors.blocked, checkOrderNotUnderWay);
export const furtherVisitRule = onVisit(warnings.bookingWithoutOrder, checkNoOrderAwaitsVisit, {
  when: { text: 'relatedEntity names no order', holds: ({ body }) => !body.relatedEntity.some(isOrderReference) },
});

const contextRules = [
  onVisit(errors.operator, checkOperator),
  onVisit(errors.context, checkProducts),
  namedOrderRule,
  onVisit(errors.tooManyProducts, checkProductCount),
];

/** The text of error 103 that the table of PATCH has. */
const PATCH_TEXT = { variant: 2 };

/** Returns the checks of a slot that booking and moving a visit share. */
const slotChecks = (
  window: 'bookingWindow' | 'movingWindow',
): [Rule, (slot: Slot, facts: FactReader) => Findings][] => [
  [errors.order, (slot) => checkStartBeforeEnd(slot, '/validFor')],
  [errors.past, (slot, facts) => checkFuture(slot, '/validFor', facts)],
  [
    errors.window,
    (slot, facts) => {
      const found = checkWindow(slot, dayOf(slot.startDateTime), '/validFor', facts, facts.calendar[window](facts.now));
      return found && { ...found, ...(window === 'movingWindow' && PATCH_TEXT) };
    },
  ],
  [errors.workingDay, checkWorkingDay],
];

const booking = binder<RuleContext<BookingRequest>>().onRequest;

export const bookingRules = [
  booking(
    errors.category,
    ({ body }) =>
      body.category !== 'productInstallation' && { pointer: '/category', hint: 'Use "productInstallation".' },
  ),
  ...contextRules,
  ...slotChecks('bookingWindow').map(([rule, check]) =>
    booking(rule, (context) => check(context.body.validFor, context)),
  ),
  booking(errors.offGrid, (context) => checkGrid(context.body.validFor, context)),
  booking(errors.full, (context) => checkRoom(context.body.validFor, context.body.place.id, context)),
  onVisit(errors.business, checkPlace),
  orderNotUnderWayRule,
  furtherVisitRule,
  booking(warnings.notOffered, (context) => checkOffered(context.body.validFor, context.body, context)),
];

/**
 * Returns the days that a search may cover. A search that names an order may be for moving its visit, which has other
 * limits.
 */
const searchWindow = (request: SlotSearchRequest, { calendar, now }: Pick<FactReader, 'calendar' | 'now'>) =>
  orderNamedBy(request) === undefined ? calendar.bookingWindow(now) : calendar.movingWindow(now);

const search = binder<RuleContext<SlotSearchRequest>>().onRequest;
const RANGE = '/requestedTimeSlot/validFor';

export const searchRules = [
  ...contextRules,
  search(errors.order, ({ body }) => checkStartBeforeEnd(body.requestedTimeSlot.validFor, RANGE)),
  search(errors.searchPast, (context) => checkFuture(context.body.requestedTimeSlot.validFor, RANGE, context)),
  search(errors.window, (context) => {
    const range = context.body.requestedTimeSlot.validFor;
    // A range that ends at midnight does not reach into that day.
    const lastDay = range.endDateTime === undefined ? undefined : dayOf(toInstant(range.endDateTime) - 1);
    return checkWindow(range, lastDay, RANGE, context, searchWindow(context.body, context));
  }),
  onVisit(errors.business, checkPlace),
];

type PatchContext = RuleContext<AppointmentPatch, Appointment>;
const patch = binder<PatchContext>().onRequest;

const cancels: Condition<PatchContext> = {
  text: 'the patch cancels',
  holds: ({ body }) => body.validFor === undefined,
};
const moves: Condition<PatchContext> = { text: 'the patch moves', holds: ({ body }) => body.status === undefined };
const onMove = (rule: Rule, check: (slot: Slot, context: PatchContext) => Findings) =>
  patch(rule, (context) => context.body.validFor && check(context.body.validFor, context), { when: moves });

/**
 * Checks that a patch does not have both `status` and `validFor`. The error is reported on the one that comes second.
 */
function checkNotBoth(second: keyof AppointmentPatch, { body }: PatchContext): Findings {
  const sent = Object.keys(body).filter((key) => (key === 'status' || key === 'validFor') && body[key] !== undefined);
  return (
    sent[1] === second && {
      pointer: `/${second}`,
      hint: 'Send validFor to move the visit, or status to cancel it, but not both.',
    }
  );
}

const isOrdered = (context: PatchContext) =>
  ordersUsing(context, context.current.id, ownerOf(context.current)).length > 0;

export const searchNamesOrderRule = onMove(warnings.searchWithoutOrder, (slot, context) =>
  checkSearchNamesOrder(slot, context.current, context),
);

export const patchRules = [
  patch(errors.readOnly, (context) =>
    Object.entries(context.body)
      .filter(([key, value]) => key !== 'status' && key !== 'validFor' && value !== undefined)
      .filter(([key, value]) => !sameJson(value, (context.current as Record<string, unknown>)[key]))
      .map(([key]) => ({
        pointer: pointerTo(key),
        values: [pointerTo(key)],
        hint: 'Only validFor or status can be changed.',
      })),
  ),
  patch(errors.statusWithPeriod, (context) => checkNotBoth('status', context)),
  patch(errors.periodWithStatus, (context) => checkNotBoth('validFor', context)),
  patch(
    errors.inactive,
    ({ current: { status } }) =>
      status !== 'confirmed' && { pointer: '', hint: `The visit is ${status}. Book a new one.` },
  ),
  patch(
    errors.ordered,
    (context) =>
      isOrdered(context) && {
        pointer: '/status',
        hint: 'An order uses this visit. Move the visit, or cancel the order.',
      },
    { when: cancels },
  ),
  patch(
    errors.window,
    ({ current, calendar, now }) => {
      const last = calendar.lastDayToCancel(current.validFor.startDateTime);
      return (
        dayOf(now) > last && {
          ...PATCH_TEXT,
          pointer: '/status',
          hint: `It is too late: the last day to cancel this visit was ${last}.`,
        }
      );
    },
    { when: cancels },
  ),
  ...slotChecks('movingWindow').map(([rule, check]) => onMove(rule, check)),
  onMove(
    errors.unavailable,
    (slot, context) =>
      checkGrid(slot, context) || checkRoom(slot, context.current.place.id, context, context.current.id),
  ),
  onMove(
    errors.underWay,
    (_slot, context) =>
      toInstant(context.current.validFor.startDateTime) <= context.now &&
      isOrdered(context) && { pointer: '/validFor', hint: 'The visit has begun, and can no longer be moved.' },
  ),
  onMove(warnings.moveNotOffered, (slot, context) => checkNewSlotOffered(slot, context.current, context)),
  searchNamesOrderRule,
];
