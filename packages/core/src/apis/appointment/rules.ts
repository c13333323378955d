import type { Slot } from '../../base/calendar/calendar.ts';
import { dayOf, toInstant } from '../../base/calendar/time.ts';
import { ordersUsing } from '../ordering/codecs.ts';
import type { Knowledge } from '../../base/rulebook/facts.ts';
import { binder, type Condition, type Findings, type Rule } from '../../base/rulebook/rule.ts';
import type { Situation } from '../../base/rulebook/situation.ts';
import { pointerTo, sameJson } from '../../base/wire/json.ts';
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
  checkOperator,
  checkOrderAtRest,
  checkPlace,
  checkProductCount,
  checkProducts,
} from './context-checks.ts';
import { errors } from './errors.ts';
import { checkFuture, checkGrid, checkOrder, checkRoom, checkWindow, checkWorkingDay } from './period-checks.ts';

const context = binder<Situation<VisitContext>>().onRequest;

export const namedOrderRule = context(errors.context, checkNamedOrder, {
  when: { text: 'relatedEntity names an order', holds: ({ body }) => body.relatedEntity.some(isOrderReference) },
});
export const orderAtRestRule = context(errors.blocked, checkOrderAtRest);

const contextRules = [
  context(errors.operator, checkOperator),
  context(errors.context, checkProducts),
  namedOrderRule,
  context(errors.tooManyProducts, checkProductCount),
];

/** What a booking and a move both demand of their slot. */
const slotChecks = (window: 'bookingWindow' | 'movingWindow'): [Rule, (slot: Slot, known: Knowledge) => Findings][] => [
  [errors.order, (slot) => checkOrder(slot, '/validFor')],
  [errors.past, (slot, known) => checkFuture(slot, '/validFor', known)],
  [
    errors.window,
    (slot, known) =>
      checkWindow(slot, dayOf(slot.startDateTime), '/validFor', known, known.calendar[window](known.now)),
  ],
  [errors.workingDay, checkWorkingDay],
];

const booking = binder<Situation<BookingRequest>>().onRequest;

export const bookingRules = [
  booking(
    errors.category,
    ({ body }) =>
      body.category !== 'productInstallation' && { pointer: '/category', hint: 'Use "productInstallation".' },
  ),
  ...contextRules,
  ...slotChecks('bookingWindow').map(([rule, check]) =>
    booking(rule, (situation) => check(situation.body.validFor, situation)),
  ),
  booking(errors.offGrid, (situation) => checkGrid(situation.body.validFor, situation)),
  booking(errors.full, (situation) => checkRoom(situation.body.validFor, situation.body.place.id, situation)),
  context(errors.business, checkPlace),
  orderAtRestRule,
];

/** A search that names an order is for moving its visit. */
export const searchWindow = (request: SlotSearchRequest, { calendar, now }: Pick<Knowledge, 'calendar' | 'now'>) =>
  orderNamedBy(request) === undefined ? calendar.bookingWindow(now) : calendar.movingWindow(now);

const search = binder<Situation<SlotSearchRequest>>().onRequest;
const RANGE = '/requestedTimeSlot/validFor';

export const searchRules = [
  ...contextRules,
  search(errors.order, ({ body }) => checkOrder(body.requestedTimeSlot.validFor, RANGE)),
  search(errors.searchPast, (situation) => checkFuture(situation.body.requestedTimeSlot.validFor, RANGE, situation)),
  search(errors.window, (situation) => {
    const range = situation.body.requestedTimeSlot.validFor;
    // A range that ends at midnight does not reach into that day.
    const lastDay = range.endDateTime === undefined ? undefined : dayOf(toInstant(range.endDateTime) - 1);
    return checkWindow(range, lastDay, RANGE, situation, searchWindow(situation.body, situation));
  }),
  context(errors.business, checkPlace),
];

type Patching = Situation<AppointmentPatch, Appointment>;
const patch = binder<Patching>().onRequest;

const cancels: Condition<Patching> = { text: 'the patch cancels', holds: ({ body }) => body.validFor === undefined };
const moves: Condition<Patching> = { text: 'the patch moves', holds: ({ body }) => body.status === undefined };
const onMove = (rule: Rule, check: (slot: Slot, situation: Patching) => Findings) =>
  patch(rule, (situation) => situation.body.validFor && check(situation.body.validFor, situation), { when: moves });

/** Where both fields are sent, the one that comes second is the one refused. */
function checkAlone(second: keyof AppointmentPatch, { body }: Patching): Findings {
  const sent = Object.keys(body).filter((key) => (key === 'status' || key === 'validFor') && body[key] !== undefined);
  return (
    sent[1] === second && {
      pointer: `/${second}`,
      hint: 'Send validFor to move the visit, or status to cancel it, but not both.',
    }
  );
}

const isOrdered = (situation: Patching) =>
  ordersUsing(situation, situation.current.id, ownerOf(situation.current)).length > 0;

export const patchRules = [
  patch(errors.readOnly, (situation) =>
    Object.entries(situation.body)
      .filter(([key, value]) => key !== 'status' && key !== 'validFor' && value !== undefined)
      .filter(([key, value]) => !sameJson(value, (situation.current as Record<string, unknown>)[key]))
      .map(([key]) => ({
        pointer: pointerTo(key),
        values: [pointerTo(key)],
        hint: 'Only validFor or status can be changed.',
      })),
  ),
  patch(errors.statusWithPeriod, (situation) => checkAlone('status', situation)),
  patch(errors.periodWithStatus, (situation) => checkAlone('validFor', situation)),
  patch(
    errors.inactive,
    ({ current: { status } }) =>
      status !== 'confirmed' && { pointer: '', hint: `The visit is ${status}. Book a new one.` },
  ),
  patch(
    errors.ordered,
    (situation) =>
      isOrdered(situation) && {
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
    (slot, situation) =>
      checkGrid(slot, situation) || checkRoom(slot, situation.current.place.id, situation, situation.current.id),
  ),
  onMove(
    errors.underWay,
    (_slot, situation) =>
      toInstant(situation.current.validFor.startDateTime) <= situation.now &&
      isOrdered(situation) && { pointer: '/validFor', hint: 'The visit has begun, and can no longer be moved.' },
  ),
];
