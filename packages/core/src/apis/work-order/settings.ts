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

// The text says nothing of when a technician does what. All are assumed.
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
    // How long before the visit a technician is assigned, and sets off.
    assignMinutes: 24 * 60,
    travelMinutes: 30,
    // How long after being asked the technician calls the customer.
    callMinutes: 5,
    // A fault with no agreed visit is worked on for this long, up to its expected resolution.
    repairMinutes: 120,
    // How long before the end of a ticket's visit the technician leaves the premises.
    wrapUpMinutes: 10,
    technicians: [1, 2, 3].map((number) => ({ id: `9000${number}`, name: `Technik ${number}` })),
    // Where technicians set off from: Katowice, like the default world.
    depot: { latitude: 50.2599, longitude: 19.0216 },
  },
);
