import { section } from '../../base/wire/section.ts';
import { id, integer, label, list, scalar, struct } from '../../base/wire/shape.ts';

const minutes = integer(0, 14 * 24 * 60);
const degrees = (most: number) =>
  scalar<number>(
    `a number from -${most} to ${most}`,
    { type: 'number', minimum: -most, maximum: most },
    (value) => typeof value === 'number' && Math.abs(value) <= most,
  );

export const technician = struct({ id, name: label() });

// The specification does not say when a technician does what.
export const workOrderPolicy = section(
  {
    assignMinutes: minutes,
    travelMinutes: minutes,
    callMinutes: minutes,
    repairMinutes: minutes,
    wrapUpMinutes: minutes,
    technicians: list(technician, { min: 1 }),
    depot: struct({ latitude: degrees(89), longitude: degrees(179) }),
  },
  {
    /** How long before the visit a technician is assigned. Assumed. */
    assignMinutes: 24 * 60,
    /** How long before arriving the technician sets off. Assumed. */
    travelMinutes: 30,
    /** How long after a request for a call the technician calls the customer. Assumed. */
    callMinutes: 5,
    /** How long the work on a fault with no agreed visit lasts. It ends at the expected resolution. Assumed. */
    repairMinutes: 120,
    /** How long before the end of a ticket's visit the technician leaves the premises. Assumed. */
    wrapUpMinutes: 10,
    /** The technicians who are assigned to work orders. Assumed. */
    technicians: [1, 2, 3].map((number) => ({ id: `9000${number}`, name: `Technik ${number}` })),
    /** Where technicians set off from: Katowice, like the default world. Assumed. */
    depot: { latitude: 50.2599, longitude: 19.0216 },
  },
);
