// Rules for a patch that changes the state, which is the answer to a cost estimate or to a failed visit.
import { toInstant } from '../../../base/calendar/time.ts';
import { defineRule, type Condition, type Finding, type Findings } from '../../../base/rulebook/rule.ts';
import { referredId } from '../../../base/wire/common.ts';
import { quote } from '../../../base/wire/json.ts';
import { samePlace } from '../../../base/wire/place.ts';
import { appointments, futureOrderOf, ownerOf as bookerOf } from '../../appointment/codecs.ts';
import { appointmentIdOf, ordersUsing } from '../codecs.ts';
import type { RegistrationCode } from '../dictionaries.ts';
import type { SentLine } from '../lines.ts';
import { placeOfWork } from '../link.ts';
import { ownerOf } from '../process.ts';
import { both, changesState, patch, resumes, type PatchContext, type RuleGroup } from './binding.ts';
import { checkMwdVersion } from './mwd-version.ts';
import { linesAfter } from './order-queries.ts';

const AWAITING_REGISTRATION: readonly RegistrationCode[] = ['4001', '4002'];

const isAnswer = (state: string | undefined) => state === 'cancelled' || state === 'inprogress';

function checkAwaitsAnswer({ body, current: { state, additionalState } }: PatchContext): Findings {
  if (!isAnswer(body.state)) return undefined;
  const awaitsRegistration = AWAITING_REGISTRATION.some((code) => code === additionalState?.code);
  if (state === 'pending' && !awaitsRegistration) return undefined;
  const now = state === 'pending' ? 'waits for the customer to register' : `is ${state}`;
  return {
    pointer: '/state',
    hint: `Only the answer to a cost estimate or a failed visit changes the state, and this order ${now}. A cancelProductOrderTask cancels any open order.`,
  };
}

const namesVisit: Condition<PatchContext> = {
  text: 'some line names a visit',
  holds: ({ body }) => body.orderItem?.some(({ appointment }) => appointment) ?? false,
};

/** Runs `faultOf` on the visit of each line that names one. `faultOf` returns a hint if the visit is wrong. */
const eachVisit =
  (faultOf: (id: string, context: PatchContext) => string | undefined, assumed = false) =>
  (context: PatchContext, lines: readonly SentLine[]): Finding[] =>
    lines.flatMap(({ pointer, sent: { appointment } }) => {
      const hint = appointment && faultOf(referredId(appointment), context);
      return hint ? [{ pointer: `${pointer}/appointment`, hint, assumed }] : [];
    });

function addressOf(context: PatchContext): string | undefined {
  const previous = appointmentIdOf(context.current);
  const visit = previous === undefined ? undefined : context.one(appointments, previous);
  return visit?.place.id ?? placeOfWork(linesAfter(context), context);
}

function visitFault(id: string, context: PatchContext): string | undefined {
  const visit = context.one(appointments, id);
  if (!visit || bookerOf(visit) !== ownerOf(context.current)) return `You have booked no visit ${quote(id)}.`;
  if (visit.status !== 'confirmed') return `Visit ${id} is ${visit.status}. Book a new one.`;
  const future = futureOrderOf(visit) ?? context.current.externalId;
  if (future !== context.current.externalId) return `Visit ${id} was booked for the future order ${quote(future)}.`;
  const address = addressOf(context) ?? visit.place.id;
  if (!samePlace(visit.place.id, address)) return `Visit ${id} is at ${visit.place.id}. Book one at ${address}.`;
  const [start, proposed] = [toInstant(visit.validFor.startDateTime), context.current.requestedCompletionDate];
  const tooEarly = proposed !== undefined && start < toInstant(proposed);
  return tooEarly ? `Book a visit that starts at ${proposed} or later.` : undefined;
}

function pastFault(id: string, context: PatchContext): string | undefined {
  const visit = context.one(appointments, id);
  return visit && toInstant(visit.validFor.startDateTime) < context.now
    ? `Visit ${id} is in the past. Book a new one.`
    : undefined;
}

function checkNewVisit(context: PatchContext, lines: readonly SentLine[]): Findings {
  const stated = eachVisit(visitFault)(context, lines);
  return stated.length > 0 ? stated : eachVisit(pastFault, true)(context, lines);
}

function useFault(id: string, context: PatchContext): string | undefined {
  const { current } = context;
  const other = ordersUsing(context, id, ownerOf(current)).find((order) => order.id !== current.id);
  return other && `Order ${other.id} uses visit ${id}. Book another.`;
}

const withNewVisit = { when: both(resumes, namesVisit) };

export const answer: RuleGroup = {
  patch: [
    patch.onRequest(
      defineRule(
        'ValidateProductOrderMwd',
        'Aktualizowany zasób został zarejestrowany w innej wersji MWD',
        'The order was placed through this version of the interface.',
        { assumed: true },
      ),
      ({ current }) => checkMwdVersion(current, ''),
    ),
    patch.onRequest(
      defineRule(
        'ValidateProductOrderState',
        'Zamówienie jest w innym statusie niż cancelled lub inprogress.',
        'A new state is inprogress or cancelled.',
      ),
      ({ body }) =>
        !isAnswer(body.state) && {
          pointer: '/state',
          hint: `Send "inprogress" to go on, or "cancelled" to give up, not ${quote(body.state)}.`,
        },
      { when: changesState },
    ),
    patch.onRequest(
      defineRule(
        'OrderAwaitsNoAnswer',
        'Błąd funkcjonalny',
        'Only an order that waits on a cost estimate or on resumption has its state changed by a patch.',
      ),
      checkAwaitsAnswer,
      { when: changesState },
    ),
    patch.onItem(
      defineRule(
        'ValidateOrderItemActionNotExists',
        'W przypadku modyfikacji dotyczącej kosztorysu/RTN dla przedmiotu zamówienia nie może przyjść żadna akcja.',
        'In the answer to a cost estimate or a failed visit, no line has an action.',
      ),
      ({ sent }) =>
        sent.action && { pointer: '/action', hint: "Remove action: send only the line's id and appointment." },
      { when: changesState },
    ),
    patch.onRequest(
      defineRule(
        'ValidateNewAppointmentId',
        'Błąd walidacji nowego terminu umówienia',
        "The new visit exists, is confirmed, is at the previous one's address, and is not before the order's proposed date.",
      ),
      checkNewVisit,
      withNewVisit,
    ),
    patch.onRequest(
      defineRule(
        'ValidateNewAppointmentIdOtherOrderExists',
        'Id umówienia wykorzystane w innym zamówieniu',
        'No other order uses the new visit.',
      ),
      eachVisit(useFault),
      withNewVisit,
    ),
  ],
};
