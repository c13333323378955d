import { section } from '../../base/wire/section.ts';
import { id, integer, struct } from '../../base/wire/shape.ts';

export const appointmentPolicy = section(
  {
    slotsPerSearch: integer(1, 1000),
    tmf646: struct({ slotCapacity: integer(), team: id, listeners: integer(0, 100) }),
  },
  {
    slotsPerSearch: 20,
    // All assumed: what a slot takes at an address that the world lacks, whose calendar a search reads unless it names
    // a party, and how many listeners the hub takes.
    tmf646: { slotCapacity: 1, team: 'installers', listeners: 10 },
  },
);
