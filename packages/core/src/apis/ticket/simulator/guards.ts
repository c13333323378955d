// The preconditions of the ticket machines that need the time or other resources.
import { toInstant } from '../../../base/calendar/time.ts';
import { levelOf, type LevelSettings } from '../../../base/rulebook/level.ts';
import type { Rule } from '../../../base/rulebook/rule.ts';
import { serviceGuard } from '../../../simulator/engine/service.ts';
import type { Work } from '../../../simulator/engine/work.ts';
import { cancelKinds, cancelling } from '../cancel-task.ts';
import { queryPlanOf } from '../filters.ts';
import { ticketKind } from '../kind.ts';
import { checkNotice } from '../rules/checks.ts';
import { minAppointmentTimeSlot, minAppointmentTimeSlotChange } from '../rules/validators.ts';
import { OUTAGE_TYPES, TICKET_TYPES } from '../ticket-types.ts';

/** A fault may be held under any operator's outage. The owner's are the likeliest, so they are read first. */
async function hasUnfinishedOutage(work: Work, owner: string): Promise<boolean> {
  for (const operator of new Set([owner, ...work.config.world.operators.map(({ id }) => id)]))
    for (const ticketType of OUTAGE_TYPES)
      for (const status of TICKET_TYPES[ticketType].lifecycle.states) {
        if (status !== 'planned' && status !== 'inprogress') continue;
        const { key } = queryPlanOf(operator, { ticketType, status });
        if ((await work.browse(ticketKind, key, { limit: 1 })).length > 0) return true;
      }
  return false;
}

/** A guard that repeats a validator stops a move only while that validator is an error. */
const repeating = (validator: Rule, settings: LevelSettings, failure: string | undefined) =>
  Promise.resolve(levelOf(validator, settings) === 'error' ? failure : undefined);

export const ticketGuards = [
  /**
   * Some operator has a mass fault that is `inprogress`, or planned work that is `planned` or `inprogress`.
   * @guard outageUnfinished
   */
  serviceGuard(ticketKind, 'outageUnfinished', async (work, { owner }) =>
    (await hasUnfinishedOutage(work, owner))
      ? undefined
      : 'There is no unfinished mass fault or planned work to hold the fault under.',
  ),
  /**
   * No cancel task for the ticket is still `acknowledged`.
   * @guard noCancelTaskPending
   */
  serviceGuard(ticketKind, 'noCancelTaskPending', async (work, { id, body }) => {
    const { cancelTask } = TICKET_TYPES[body.ticketType];
    const [task] = cancelTask ? await work.browse(cancelKinds[cancelTask], cancelling(id), { limit: 1 }) : [];
    return task && `Task ${task.id} is cancelling the ticket already.`;
  }),
  /**
   * The visit is at least `policy.ticket.assist.noticeWorkingDays` ahead.
   * @guard noticeKept
   */
  serviceGuard(ticketKind, 'noticeKept', ({ config, now }, { body: { appointmentTimeSlot: slot } }) =>
    repeating(minAppointmentTimeSlotChange, config, slot && checkNotice(slot, { ...config, now })?.hint),
  ),
  /**
   * The proposed slot has not begun.
   * @guard slotNotBegun
   */
  serviceGuard(ticketKind, 'slotNotBegun', ({ config, now }, { body: { appointmentTimeSlot: slot } }) =>
    repeating(
      minAppointmentTimeSlot,
      config,
      slot && toInstant(slot.startDateTime) <= now ? 'The proposed slot has begun. Move the visit instead.' : undefined,
    ),
  ),
];
