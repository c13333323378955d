// Rules that refuse a patch that passes the validator sheet but cannot be carried out. Both are our own.
import { toInstant } from '../../../base/calendar/time.ts';
import type { Findings } from '../../../base/rulebook/rule.ts';
import { sameJson } from '../../../base/wire/json.ts';
import { appointments, orderNamedBy, ownerOf as bookerOf } from '../../appointment/codecs.ts';
import { appointmentIdOf } from '../codecs.ts';
import { disconnectionLifecycle } from '../machine.ts';
import { mergeOrder } from '../patch.ts';
import { liveLines, ownerOf, processOf } from '../process.ts';
import { inFlight, ownRule, patch, resumes, type PatchContext, type RuleGroup } from './binding.ts';

const checkDisconnection = ({ current, body }: PatchContext): Findings =>
  processOf(current) === disconnectionLifecycle &&
  !sameJson(mergeOrder(current, body).orderItem, current.orderItem) && {
    pointer: '/orderItem',
    hint: 'The lines of a disconnection cannot change. Cancel it, and order again.',
  };

function checkVisitAhead(context: PatchContext): Findings {
  const order = mergeOrder(context.current, context.body);
  // Only an `add` line may name the new visit, so an order without such a line resumes without a visit.
  if (order.state !== 'pending' || !liveLines(order).some(({ action, appointment }) => action === 'add' && appointment))
    return undefined;
  const id = appointmentIdOf(order) ?? '';
  const visit = context.one(appointments, id);
  const isOwn = visit?.status === 'confirmed' && bookerOf(visit) === ownerOf(order);
  const lead = isOwn ? toInstant(visit.validFor.startDateTime) - context.now : -1;
  // If the patch itself names this visit, ValidateNewAppointmentId already reports it.
  if (lead < 0 && context.body.orderItem?.some(({ appointment }) => appointment)) return undefined;
  if (visit && lead > 0 && (orderNamedBy(visit) ?? order.id) === order.id) return undefined;
  return {
    pointer: '/orderItem',
    hint: `Visit ${id} is over, given up or booked for another order. Book a new one that names this order, and send it on the lines.`,
  };
}

export const feasibility: RuleGroup = {
  patch: [
    patch.onRequest(
      ownRule('DisconnectionLinesStay', 'A patch changes no line of a disconnection.'),
      checkDisconnection,
      inFlight,
    ),
    patch.onRequest(
      ownRule(
        'OrderVisitIsAhead',
        'An order that goes on, and needs a technician, has a confirmed visit of its own ahead.',
      ),
      checkVisitAhead,
      { when: resumes },
    ),
  ],
};
