// The operator's moves are guarded by the rules of the PATCH that makes them, so a link and its request always agree.
import type { Resource } from '../../../base/lifecycle/resource.ts';
import type { Rule } from '../../../base/rulebook/rule.ts';
import { findViolations } from '../../../simulator/engine/decide.ts';
import { serviceGuard } from '../../../simulator/engine/service.ts';
import type { Work } from '../../../simulator/engine/work.ts';
import type { Appointment, AppointmentPatch } from '../codecs.ts';
import { errors } from '../errors.ts';
import { appointmentKind as kind } from '../kind.ts';
import { patchAppointment } from '../operations.ts';

/** Returns the hint of the first of these rules that the patch would break. */
async function hintAgainst(work: Work, visit: Resource<Appointment>, body: AppointmentPatch, rules: readonly Rule[]) {
  const request = { body, current: visit.body, sender: visit.owner, params: { id: visit.id } };
  const violations = await findViolations(work, patchAppointment, 'bindings', request);
  return violations.find(({ rule }) => rules.some(({ id }) => id === rule))?.hint;
}

export const appointmentGuards = [
  /**
   * No order uses the visit, and the last day to cancel it has not passed.
   * @guard unusedAndInTime
   */
  serviceGuard(kind, 'unusedAndInTime', (work, visit) =>
    hintAgainst(work, visit, { status: 'cancelled' }, [errors.ordered, errors.window]),
  ),
  /**
   * The visit has not begun, or no order uses it.
   * @guard notUnderWay
   */
  serviceGuard(kind, 'notUnderWay', (work, visit) =>
    hintAgainst(work, visit, { validFor: visit.body.validFor }, [errors.underWay]),
  ),
];
