// The order, its qualifications, its visit and the working line must all be at one address.
import { samePlace } from '../../../base/wire/place.ts';
import { migratedLink } from '../link.ts';
import {
  isMigration,
  affectedLinks,
  buildingOf,
  orderedAddress,
  qualifiedAddresses,
  statedAddress,
  visitOf,
  visitPointer,
  withVisit,
} from './context.ts';
import { rejectOrder } from './rejection.ts';

export const knownAddress = rejectOrder('1012', 'The address is in the address base.', (context, lines) => {
  const address = orderedAddress(context, lines);
  return (
    address &&
    !buildingOf(context, lines) && {
      pointer: address.pointer,
      hint: `The address base has no place ${address.place}. Check the building's number and the flat's.`,
    }
  );
});

export const migratedAddress = rejectOrder(
  '1013',
  'A migration states the address at which its link is installed.',
  (context, lines) => {
    const stated = statedAddress(lines);
    const link = stated && migratedLink(lines, context);
    return (
      stated &&
      link?.place &&
      !samePlace(stated.place, link.place.id) && {
        pointer: stated.pointer,
        hint: `Link ${link.id} is at ${link.place.id}. Give that place, or another linkId.`,
      }
    );
  },
  { when: { text: 'a migration', holds: isMigration } },
);

export const oneQualifiedAddress = rejectOrder(
  '1023',
  'All the qualifications that the lines name are for one address.',
  (context, lines) => {
    const ids = lines.map(({ sent }) => sent.qualification?.id).filter((id) => id !== undefined);
    if (ids.every((id) => id === ids[0])) return undefined;
    const [first, ...others] = qualifiedAddresses(context, lines);
    return others
      .filter(({ place }) => !samePlace(place, first?.place))
      .map(({ place, pointer }) => ({
        pointer,
        hint: `This qualification is for ${place}, and an earlier line's for ${first?.place}. Use one for all the lines.`,
      }));
  },
);

export const serviceAddress = rejectOrder(
  '1028',
  "The order's address and its qualification's are that of every working line that it concerns.",
  (context, lines) => {
    const links = affectedLinks(context, lines);
    return links.flatMap(({ id, place: installedAt }) => {
      const differs = (address?: { place: string }) =>
        installedAt && address && !samePlace(address.place, installedAt.id);
      const stated = statedAddress(lines);
      const wrong = differs(stated) ? stated : installedAt && qualifiedAddresses(context, lines).find(differs);
      if (!wrong) return [];
      const own = wrong === stated ? 'Give that place.' : 'Qualify the link itself, by its linkId.';
      const remedy = links.length > 1 ? 'Send one order for each link.' : own;
      return { pointer: wrong.pointer, hint: `Link ${id} is at ${installedAt?.id}, not ${wrong.place}. ${remedy}` };
    });
  },
);

export const qualifiedAddress = rejectOrder('1024', "The order's address is its qualification's.", (context, lines) => {
  const stated = statedAddress(lines);
  const other = stated && qualifiedAddresses(context, lines).find(({ place }) => !samePlace(place, stated.place));
  return (
    other && {
      pointer: stated.pointer,
      hint: `The qualification is for ${other.place}. Give that place, or qualify ${stated.place}.`,
    }
  );
});

export const visitAtOrderAddress = rejectOrder(
  '1003',
  "The visit is booked for the order's address.",
  (context, lines) => {
    const stated = statedAddress(lines);
    const visit = stated && visitOf(context);
    return (
      visit &&
      !samePlace(visit.place.id, stated.place) && {
        pointer: visitPointer(context),
        hint: `The visit is booked for ${visit.place.id}. Book one for ${stated.place}.`,
      }
    );
  },
  { when: withVisit },
);

export const visitAtQualifiedAddress = rejectOrder(
  '1025',
  "The visit is booked for the qualification's address.",
  (context, lines) => {
    const visit = visitOf(context);
    const other = visit && qualifiedAddresses(context, lines).find(({ place }) => !samePlace(place, visit.place.id));
    return (
      other && {
        pointer: visitPointer(context),
        hint: `The visit is booked for ${visit.place.id}, but the qualification is for ${other.place}.`,
      }
    );
  },
  { when: withVisit },
);
