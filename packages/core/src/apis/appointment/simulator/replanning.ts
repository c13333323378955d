// Back-office events in which the technicians move a visit, or cancel it and book another.
import { formatInstant } from '../../../base/calendar/time.ts';
import type { Resource } from '../../../base/lifecycle/resource.ts';
import { period, reference } from '../../../base/wire/common.ts';
import { coded, codeOf } from '../../../base/wire/dictionary.ts';
import { refusal } from '../../../base/wire/error.ts';
import { struct, type TypeOf } from '../../../base/wire/shape.ts';
import { decide } from '../../../simulator/engine/decide.ts';
import { onEvent } from '../../../simulator/engine/service.ts';
import type { Work } from '../../../simulator/engine/work.ts';
import { ordersUsing, type Order } from '../../ordering/codecs.ts';
import { futureOrder, isOrderReference, type Appointment, type RelatedEntity } from '../codecs.ts';
import { replanReason } from '../dictionaries.ts';
import { appointmentKind as kind, type AppointmentData } from '../kind.ts';
import type { appointmentLifecycle } from '../machine.ts';
import { checkFuture, checkGrid, checkStartBeforeEnd, checkRoom, checkWorkingDay } from '../period-checks.ts';
import { nextFreeSlot } from './free-slots.ts';

const replanning = struct({ code: codeOf(replanReason) }, { validFor: period });

/** In S-I's API, a visit refers to its order by the externalId. */
const referenceTo = (work: Work, order: Order): RelatedEntity =>
  work.config.profile.name === 'si' ? futureOrder(order.externalId) : reference('ProductOrder', order.id);

async function replanned(
  work: Work,
  { id, owner, body }: Resource<Appointment, AppointmentData>,
  input: TypeOf<typeof replanning>,
) {
  const validFor = input.validFor ?? (await nextFreeSlot(work, body.place.id, body.validFor.endDateTime));
  const { fault, order } = await decide(work, (facts) => ({
    fault:
      checkStartBeforeEnd(validFor, '') ||
      checkFuture(validFor, '', facts) ||
      checkWorkingDay(validFor, facts) ||
      checkGrid(validFor, facts) ||
      checkRoom(validFor, body.place.id, facts, id),
    order: body.relatedEntity.some(isOrderReference) ? undefined : ordersUsing(facts, id, owner)[0],
  }));
  if (fault)
    throw refusal(
      'FunctionalError',
      [fault]
        .flat()
        .map(({ hint }) => hint)
        .join(' '),
    );
  return {
    ...body,
    validFor,
    additionalStatus: coded(replanReason, input.code),
    relatedEntity: order ? [referenceTo(work, order), ...body.relatedEntity] : body.relatedEntity,
  };
}

/** Moves a visit to the first free slot after its own. */
export async function replanVisit(
  work: Work,
  visit: Resource<Appointment, AppointmentData, typeof appointmentLifecycle>,
  code: keyof typeof replanReason,
) {
  return work.step(kind, visit, 'replan', { body: await replanned(work, visit, { code }) });
}

export const replanningEvents = [
  /**
   * The visit keeps its id, and its order follows it.
   * @event appointment replan
   * @param code The reason, from `dictionaries.replanReason`.
   * @param validFor The new slot. By default it is the first free slot after the current one.
   */
  onEvent(
    kind,
    'replan',
    async (work, visit, input) => work.step(kind, visit, 'replan', { body: await replanned(work, visit, input) }),
    replanning,
  ),
  /**
   * The visit fails, and a new one is created. Its order names the new visit.
   * @event appointment rebook
   * @param code The reason, from `dictionaries.replanReason`.
   * @param validFor The new slot. By default it is the first free slot after the current one.
   */
  onEvent(
    kind,
    'rebook',
    async (work, visit, input) => {
      const { externalId, ...changed } = await replanned(work, visit, input);
      const now = formatInstant(work.now);
      const body = { ...changed, ...(await work.identify(kind)), creationDate: now, lastUpdate: now };
      await work.step(kind, visit, 'rebook', {
        body: { ...visit.body, additionalStatus: body.additionalStatus },
        data: { replacedBy: body.id },
      });
      await work.create(kind, {
        id: body.id,
        owner: visit.owner,
        body,
        data: {},
        notifies: ['AppointmentCreationNotification'],
      });
    },
    replanning,
  ),
];
