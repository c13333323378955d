// What technicians do, by the clock or when the back office says so.
import { numberFrom } from '../../../base/wire/etag.ts';
import { integer, label, struct } from '../../../base/wire/shape.ts';
import { onEvent } from '../../../simulator/engine/service.ts';
import type { Work } from '../../../simulator/engine/work.ts';
import { REASSIGNED } from '../dictionaries.ts';
import type { StoredWorkOrder, WorkOrderKind } from '../kind.ts';
import type { WorkOrderEvent } from '../machine.ts';
import { technician } from '../settings.ts';
import { progress, technicianOf, withTechnician } from './progress.ts';

/** Picks one of the policy's technicians. It avoids the present one, unless there is no other. */
function nextTechnician(work: Work, { id, body }: StoredWorkOrder) {
  const { technicians } = work.config.policy.workOrder;
  const others = technicians.filter((each) => each.id !== technicianOf(body)?.id);
  return others[numberFrom(id, 6) % others.length] ?? technicians[0];
}

export function fieldEvents(kind: WorkOrderKind) {
  /**
   * The work order names the technician, and its `technicianAllocated` becomes true.
   * @event workOrder,ticketWorkOrder assign,reassign
   * @param technician The technician, as `{ id, name }`. By default it is one of `policy.workOrder.technicians`.
   */
  const assignment = <Event extends 'assign' | 'reassign'>(event: Event) =>
    onEvent(
      kind,
      event,
      (work, stored, input) => {
        const [before, chosen] = [technicianOf(stored.body), input.technician ?? nextTechnician(work, stored)];
        return progress(work, kind, stored, event, {
          body: withTechnician(stored.body, chosen),
          data: { ...stored.data, departedAt: undefined },
          entry: before && { status: REASSIGNED, oldValue: before.name, newValue: chosen?.name },
        });
      },
      struct({}, { technician }),
    );

  // A no-show can be reported before anyone was assigned, so the next move assigns a technician if there is none.
  const staffed = (work: Work, stored: StoredWorkOrder) =>
    stored.body.technicianAllocated ? stored.body : withTechnician(stored.body, nextTechnician(work, stored));

  const act = (
    work: Work,
    stored: StoredWorkOrder,
    event: WorkOrderEvent,
    change: Partial<StoredWorkOrder['data']> = {},
  ) => progress(work, kind, stored, event, { body: staffed(work, stored), data: { ...stored.data, ...change } });

  return [
    assignment('assign'),
    assignment('reassign'),
    onEvent(kind, 'depart', (work, stored) => act(work, stored, 'depart', { departedAt: work.now })),
    onEvent(kind, 'call', (work, stored) => act(work, stored, 'call', { callAskedAt: undefined })),
    /**
     * By the clock, the technician arrives at the visit's start, plus this delay.
     * @event workOrder,ticketWorkOrder delay
     * @param minutes How late the technician will be.
     */
    onEvent(
      kind,
      'delay',
      (work, stored, { minutes }) => act(work, stored, 'delay', { delayMinutes: minutes }),
      struct({ minutes: integer(1, 24 * 60) }),
    ),
    ...(['arrive', 'leave'] as const).map((event) => onEvent(kind, event, (work, stored) => act(work, stored, event))),
    onEvent(kind, 'complete', (work, stored) => progress(work, kind, stored, 'complete')),
    /**
     * The simulator sends this itself when the order or ticket moves.
     * @event workOrder,ticketWorkOrder finish
     * @param substatus A text for the status's `substatus`.
     */
    onEvent(
      kind,
      'finish',
      (work, stored, { substatus }) => progress(work, kind, stored, 'finish', { substatus }),
      struct({}, { substatus: label() }),
    ),
    onEvent(kind, 'reschedule', (work, stored) =>
      progress(work, kind, stored, 'reschedule', {
        body: withTechnician(stored.body),
        data: { ...stored.data, delayMinutes: undefined, departedAt: undefined },
      }),
    ),
  ];
}
