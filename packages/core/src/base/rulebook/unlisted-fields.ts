// Some operations take only the fields that their table or their examples list. The specification names no answer to others.
import { pointerTo } from '../wire/json.ts';
import { editsAllowedIn, suggestName } from '../wire/suggestion.ts';
import { defineWarning, type Finding } from './rule.ts';

export const onlyListedFields = defineWarning(
  'OnlyListedFields',
  'Nieprawidłowa wartość pola zasobu: <pole>',
  'The request has no field beyond those that the specification lists for it.',
  { status: 400, code: 24 },
);

/** Returns a finding for each field of an object that is not listed. `path` leads from the body's root to the object. */
export const checkListedFields = (object: object, listed: readonly string[], ...path: (string | number)[]): Finding[] =>
  Object.entries(object).flatMap(([field, value]) => {
    if (value === undefined || listed.includes(field)) return [];
    const pointer = pointerTo(...path, field);
    return [
      {
        pointer,
        values: [pointer],
        hint: `Remove it: the specification does not list it for this request.${suggestName(field, listed, editsAllowedIn(field))}`,
      },
    ];
  });
