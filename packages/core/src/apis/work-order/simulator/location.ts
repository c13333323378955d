import { formatInstant, type Instant } from '../../../base/calendar/time.ts';
import { numberFrom } from '../../../base/wire/etag.ts';
import { buildingOf } from '../../../base/wire/place.ts';
import type { Policy } from '../../../registry/policy.ts';
import type { TechnicianLocation } from '../codecs.ts';
import { arrivalAt, type StoredWorkOrder } from '../kind.ts';

/** How far from the depot a building lies at most, in degrees. */
const REACH = 0.03;

/** The world has no map, so a building gets a point near the depot, and the technician goes there in a straight line. */
export function locate({ state, body, data }: StoredWorkOrder, now: Instant, policy: Policy): TechnicianLocation {
  const { externalId, technicianAllocated } = body;
  const known = { '@type': 'TechnicianLocation', technicianAllocated, externalId };
  const { visit, departedAt } = data;
  const onTheJob = state === 'working' || (departedAt !== undefined && ['enRoute', 'late', 'calling'].includes(state));
  if (!onTheJob) return known;

  const arrival = visit ? arrivalAt(visit, data) : now;
  const travelled =
    state === 'working' || departedAt === undefined || now >= arrival ? 1 : (now - departedAt) / (arrival - departedAt);
  const building = buildingOf(body.workOrderItem[0]?.relatedEntity[0]?.place.id ?? '');
  const along = (axis: 'latitude' | 'longitude') => {
    const offset = (numberFrom(`${axis} ${building}`, 4) / 0x8000 - 1) * REACH;
    return (policy.workOrder.depot[axis] + offset * travelled).toFixed(7);
  };
  return { ...known, dateTime: formatInstant(now), longitude: along('longitude'), latitude: along('latitude') };
}
