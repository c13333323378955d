// An address can decide what happens to its orders, as a test card number decides what happens to a payment.
import { parsePlaceId } from '../../base/wire/place.ts';
import type { Building } from '../../base/world/building.ts';
import { orderRejection, technicalFailure } from './dictionaries.ts';

/** The back-office event that an outcome stands for. */
export type AddressOutcome =
  | { event: 'reject'; code: keyof typeof orderRejection }
  | { event: 'technicalFailure'; code: keyof typeof technicalFailure }
  | { event: 'requestEstimate'; cost: string }
  | { event: 'replan'; code: '5' };

const NAMED = {
  estimate: { event: 'requestEstimate', cost: '2500.00' },
  // The reason is a technical cause on the network owner's side.
  replan: { event: 'replan', code: '5' },
} satisfies Record<string, AddressOutcome>;

/** The outcomes that have no code in the specification. */
export const OUTCOME_NAMES = Object.keys(NAMED);

const codesOf = <Code extends string>(codes: Record<Code, unknown>) => Object.keys(codes) as Code[];

const OUTCOMES = new Map<string, AddressOutcome>([
  ...codesOf(orderRejection).map((code) => [code, { event: 'reject', code }] as const),
  ...codesOf(technicalFailure).map((code) => [code, { event: 'technicalFailure', code }] as const),
  ...Object.entries(NAMED),
]);

export const isOutcome = (name: string): boolean => OUTCOMES.has(name);

/** A flat's own entry wins over a pattern such as `12*`, and a longer pattern over a shorter one. */
function entryFor(outcomes: Readonly<Record<string, string>>, flat: string): string | undefined {
  const patterns = Array.from({ length: flat.length + 1 }, (_, cut) => `${flat.slice(0, flat.length - cut)}*`);
  const key = [flat, ...patterns].find((each) => Object.hasOwn(outcomes, each));
  return key === undefined ? undefined : outcomes[key];
}

/** Returns the outcome that a building has for one of its places. */
export function outcomeAt(building: Building | undefined, place: string): AddressOutcome | undefined {
  const flat = parsePlaceId(place)?.apartmentNumber;
  if (building?.outcomes === undefined || flat === undefined) return undefined;
  const name =
    building.outcomes === 'byFlat'
      ? [...OUTCOMES.keys()].find((each) => flat.toLowerCase().startsWith(each))
      : entryFor(building.outcomes, flat);
  return name === undefined ? undefined : OUTCOMES.get(name);
}
