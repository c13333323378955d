import { isOutcome, OUTCOME_NAMES } from '../../apis/ordering/address-outcomes.ts';
import { pointerTo, quote } from '../../base/wire/json.ts';
import type { Building } from '../../base/world/building.ts';

/** Returns a fault for each of a building's outcomes that does not exist. `pointer` leads to the building. */
export const unknownOutcomes = ({ outcomes = {} }: Pick<Building, 'outcomes'>, pointer: string) =>
  Object.entries(outcomes === 'byFlat' ? {} : outcomes)
    .filter(([, outcome]) => !isOutcome(outcome))
    .map(([flat, outcome]) => ({
      pointer: pointer + pointerTo('outcomes', flat),
      hint: `There is no outcome ${quote(outcome)}. Use an RTN code, an NWF code, ${OUTCOME_NAMES.map((name) => quote(name)).join(' or ')}.`,
    }));
