import { section } from '../../base/wire/section.ts';
import { id, integer, struct } from '../../base/wire/shape.ts';

export const appointmentPolicy = section(
  {
    slotsPerSearch: integer(1, 1000),
    tmf646: struct({ slotCapacity: integer(), team: id, listeners: integer(0, 100) }),
  },
  {
    /** The most slots that one search returns. In the profile `tmf646`, it is the default `limit`. */
    slotsPerSearch: 20,
    tmf646: {
      /** How many visits one slot takes at an address that is not in the world. Assumed. */
      slotCapacity: 1,
      /** The party of the free slots, when a search names none. Assumed. */
      team: 'installers',
      /** The most listeners that the hub accepts. Assumed. */
      listeners: 10,
    },
  },
);
