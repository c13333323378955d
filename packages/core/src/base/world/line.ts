import { placeId } from '../wire/common.ts';
import { dateTime, id, list, mapOf, struct, text, type TypeOf } from '../wire/shape.ts';

/** A line that is installed before the simulation starts. */
export const lineCodec = struct(
  {
    /** The link id, which is also the id of its ACCESS product. */
    id,
    owner: id,
    place: placeId,
    /**
     * A technology that the catalog does not list for ACCESS means a copper line, which the inventory refuses with code
     * 70.
     */
    technology: id,
    /** The products on the line, besides ACCESS. Their relations are taken from the catalog. */
    products: list(struct({ id, specification: id }, { characteristics: mapOf(text()) })),
  },
  { startDate: dateTime },
);

export type InstalledLine = TypeOf<typeof lineCodec>;
