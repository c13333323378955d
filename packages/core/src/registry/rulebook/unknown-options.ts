import { defineWarning } from '../../base/rulebook/rule.ts';
import { violationBy } from '../../base/rulebook/runner.ts';
import type { Violation } from '../../base/wire/error.ts';
import { quote } from '../../base/wire/json.ts';
import { suggestName } from '../../base/wire/suggestion.ts';

export const unknownOption = defineWarning(
  'UnknownOption',
  'Nieznana opcja',
  'Each option of validate is one that it knows. This is not about the request, so strict leaves it a warning.',
  { status: 400, code: -1 },
);

/** Returns a finding for each option whose name is not a key of `known`. */
export const unknownOptionsIn = (options: object, known: object): Violation[] =>
  Object.keys(options)
    .filter((name) => !Object.hasOwn(known, name))
    .map((name) =>
      violationBy(unknownOption, {
        pointer: '',
        hint: `validate has no option ${quote(name)}, and ignores it.${suggestName(name, Object.keys(known))}`,
      }),
    );
