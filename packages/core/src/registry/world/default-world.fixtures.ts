// The installed products and the visit slots of the default world.

/** Operator 4's line with an ONT and a CPE. */
export const [LINK, BROADBAND, ONT, CPE] = ['200000000100', '200000000101', '200000000102', '200000000103'];
/** Operator 4's other line, whose CPE acts as its ONT. */
export const SECOND_LINK = '200000000200';
/** Operator 7's fibre line. */
export const [FOREIGN_LINK, FOREIGN_ONT] = ['200000000300', '200000000302'];
/** Operator 7's copper line. */
export const COPPER_LINK = '200000000400';

/** Returns the two hours that start at `hour`, in winter time unless an offset is given. */
export function slotAt(day, hour = 8, offset = '+01:00') {
  const time = (hours) => `${day}T${String(hours).padStart(2, '0')}:00:00${offset}`;
  return { startDateTime: time(hour), endDateTime: time(hour + 2) };
}
