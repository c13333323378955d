import { section } from '../../base/wire/section.ts';
import { id, integer, struct } from '../../base/wire/shape.ts';

export const appointmentPolicy = section(
  {
    slotsPerSearch: integer(1, 1000),
    tmf646: struct({ slotCapacity: integer(), team: id, listeners: integer(0, 100) }),
  },
  {
    slotsPerSearch: 20,
    // All assumed. `slotCapacity` applies at an address that is not in the world. `team` is the party of the free slots
    // when a search names none. `listeners` is the most that the hub accepts.
    tmf646: { slotCapacity: 1, team: 'installers', listeners: 10 },
  },
);
