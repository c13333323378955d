// Patches that pass the sheet's validators, and yet ask for what cannot be done. Both rules are ours.
import { appointments, orderNamedBy, ownerOf as bookerOf } from '../../appointment/codecs.ts';
import { toInstant } from '../../../base/calendar/time.ts';
import { defineRule, type Findings } from '../../../base/rulebook/rule.ts';
import { sameJson } from '../../../base/wire/json.ts';
import { disconnectionLifecycle } from '../machine.ts';
import { appointmentIdOf } from '../codecs.ts';
import { mergeOrder } from '../patch.ts';
import { liveLines, processOf } from '../process.ts';
import { inFlight, patch, resumes, type Patching, type Topic } from './binding.ts';
import { ownerOf } from './questions.ts';

const checkDisconnection = ({ current, body }: Patching): Findings =>
  processOf(current) === disconnectionLifecycle &&
  !sameJson(mergeOrder(current, body).orderItem, current.orderItem) && {
    pointer: '/orderItem',
    hint: 'The lines of a disconnection cannot change. Cancel it, and order again.',
  };

function checkVisitAhead(context: Patching): Findings {
  const order = mergeOrder(context.current, context.body);
  // Only a line that adds may name the new visit, so an order with none goes on without.
  if (order.state !== 'pending' || !liveLines(order).some(({ action, appointment }) => action === 'add' && appointment))
    return undefined;
  const id = appointmentIdOf(order) ?? '';
  const visit = context.one(appointments, id);
  const isOwn = visit?.status === 'confirmed' && bookerOf(visit) === ownerOf(order);
  const lead = isOwn ? toInstant(visit.validFor.startDateTime) - context.now : -1;
  // Of a visit that the patch itself names, ValidateNewAppointmentId says as much.
  if (lead < 0 && context.body.orderItem?.some(({ appointment }) => appointment)) return undefined;
  if (visit && lead > 0 && (orderNamedBy(visit) ?? order.id) === order.id) return undefined;
  return {
    pointer: '/orderItem',
    hint: `Visit ${id} is over, given up or booked for another order. Book a new one that names this order, and send it on the lines.`,
  };
}

const ours = (id: string, summary: string) => defineRule(id, 'Błąd funkcjonalny', summary, { assumed: true });

export const feasibility: Topic = {
  patch: [
    patch.onRequest(
      ours('DisconnectionLinesStay', 'A patch changes no line of a disconnection.'),
      checkDisconnection,
      inFlight,
    ),
    patch.onRequest(
      ours(
        'OrderVisitIsAhead',
        'An order that goes on, and needs a technician, has a confirmed visit of its own ahead.',
      ),
      checkVisitAhead,
      { when: resumes },
    ),
  ],
};
