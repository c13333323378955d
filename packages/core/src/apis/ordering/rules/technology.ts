// Rules that the speed, the technology and the ONT are compatible.
import type { RuleContext } from '../../../base/rulebook/context.ts';
import type { FactReader } from '../../../base/rulebook/facts.ts';
import { defineRule, type Findings } from '../../../base/rulebook/rule.ts';
import { valueOf } from '../../../base/wire/common.ts';
import { quote } from '../../../base/wire/json.ts';
import { isFaster } from '../../../base/wire/speed.ts';
import { buildingAt } from '../../../base/world/building.ts';
import { withDependants } from '../../inventory/codecs.ts';
import {
  deviceName,
  everyOntCarries,
  ontTooSlow,
  supportsSpeed,
  technologiesFor,
  technologiesOfModel,
} from '../../inventory/link-faults.ts';
import type { OrderRequest } from '../codecs.ts';
import type { Line, SentLine } from '../lines.ts';
import { addedAccess, installedOf, namedIdsOf, placeOfWork } from '../link.ts';
import { linkAfter, outcomeOfOrder } from '../outcome.ts';
import { ownerOf } from '../process.ts';
import { actionIs, keepsState, patch, post, type PatchContext, type PostContext, type RuleGroup } from './binding.ts';
import { lineValuePointer, deletes, linesAfter, lineValue, ofType } from './order-queries.ts';

const ontSupportsSpeed = defineRule(
  'ValidateAccessTerminal',
  'Urządzenie ONT nie wspiera zamawianej opcji. Wymagana wymiana ONT i umówienie wizyty PT.',
  'The ONT that is left after the order carries the speed option.',
  { assumed: true },
);

/** Returns the link that the line with this id is on after the order. */
function linkOfLine({ id }: SentLine, context: RuleContext, order: OrderRequest, lines: readonly Line[]) {
  const line = lines.find((each) => each.id === id);
  return line && linkAfter(outcomeOfOrder(context, order, lines), line);
}

function checkOnt(
  line: SentLine,
  context: RuleContext,
  orderAndLines: () => [OrderRequest, readonly Line[]],
): Findings {
  const option = lineValue(line, 'serviceOption') ?? '';
  if (everyOntCarries(context, option)) return undefined;
  const [order, lines] = orderAndLines();
  const link = linkOfLine(line, context, order, lines);
  const tooSlow = link && ontTooSlow(context, ownerOf(order), link, option);
  return (
    tooSlow && {
      pointer: lineValuePointer(line, 'serviceOption'),
      hint: `The ONT, ${deviceName(tooSlow)}, cannot carry ${option}. Replace it in the same order, with a visit, or choose a slower option.`,
    }
  );
}

/** Returns the technology of a line's link after the order. For a new link, the inventory is not read. */
export function technologyAfter(line: SentLine, context: RuleContext, order: OrderRequest, lines: readonly Line[]) {
  const access = addedAccess(lines);
  if (access && namedIdsOf(lines).length === 0) return lineValue(access, 'technology');
  return linkOfLine(line, context, order, lines)?.technology;
}

function checkOptionInTechnology(
  line: SentLine,
  context: RuleContext,
  order: OrderRequest,
  lines: readonly Line[],
): Findings {
  const option = lineValue(line, 'serviceOption');
  if (option === undefined) return undefined;
  const technology = technologyAfter(line, context, order, lines);
  if (technology === undefined || supportsSpeed(context, technology, option)) return undefined;
  const others = technologiesFor(context, option).join(' or ');
  return {
    pointer: lineValuePointer(line, 'serviceOption'),
    hint: `${quote(technology)} cannot carry ${quote(option)}. Choose a slower option${others && `, or order ACCESS in ${others}`}.`,
    assumed: true,
  };
}

function checkOptionAtAddress(line: SentLine, context: PatchContext): Findings {
  const option = deletes(line) ? undefined : lineValue(line, 'serviceOption');
  if (option === undefined) return undefined;
  const lines = linesAfter(context);
  const place = placeOfWork(lines, context);
  const fastest = place === undefined ? undefined : buildingAt(context, place)?.maxSpeed;
  if (fastest === undefined || !isFaster(option, fastest))
    return checkOptionInTechnology(line, context, context.current, lines);
  return { pointer: lineValuePointer(line, 'serviceOption'), hint: `The fastest option at ${place} is ${fastest}.` };
}

/** Returns the new technology and the current link, if an ACCESS line changes the technology. */
function technologyChange(line: Line, facts: FactReader) {
  const technology = lineValue(line, 'technology');
  const link = technology === undefined ? undefined : installedOf(line, facts);
  return technology && link && valueOf(link.characteristic, 'technology') !== technology
    ? { technology, link }
    : undefined;
}

function checkSpeedChangesToo(line: Line, facts: FactReader, lines: readonly Line[]): Findings {
  const change = technologyChange(line, facts);
  if (!change) return undefined;
  const present = withDependants(facts, change.link).map(({ characteristic }) =>
    valueOf(characteristic, 'serviceOption'),
  );
  const ordered = ofType(lines, ['VLAN_BROADBAND']).flatMap((each) =>
    deletes(each) ? [] : (lineValue(each, 'serviceOption') ?? []),
  );
  return (
    ordered.every((option) => present.includes(option)) && {
      pointer: lineValuePointer(line, 'technology'),
      hint: "Change the broadband product's serviceOption in the same order, or keep the technology.",
    }
  );
}

function checkCpeFollows(line: Line, context: PostContext, lines: readonly Line[]): Findings {
  const technology = technologyChange(line, context)?.technology;
  if (technology === undefined) return undefined;
  const link = linkOfLine(line, context, context.body, lines);
  const ontCpe = link?.products.find(({ values }) => values.accessTerminal === 'true');
  if (!ontCpe || technologiesOfModel(context, ownerOf(context.body), ontCpe)?.includes(technology)) return undefined;
  return {
    pointer: lineValuePointer(line, 'technology'),
    hint: `The CPE ${quote(ontCpe.values.modelCode)} cannot act as the ONT in ${technology}. Replace it, or set its accessTerminal to false and add an ACCESS_TERMINAL.`,
  };
}

const speedSet = { productTypes: ['VLAN_BROADBAND'], when: actionIs('add', 'modify') } as const;
const accessModified = { productTypes: ['PRODUCT'], when: actionIs('modify') } as const;

export const technology: RuleGroup = {
  post: [
    post.onItem(
      defineRule(
        'ValidateOptionVsTechnology',
        'Opcja prędkości niedostępna w danej technologii',
        "The link's technology carries the speed option.",
        { assumed: true },
      ),
      (line, context, lines) => checkOptionInTechnology(line, context, context.body, lines),
      speedSet,
    ),
    post.onItem(
      ontSupportsSpeed,
      (line, context, lines) => checkOnt(line, context, () => [context.body, lines]),
      speedSet,
    ),
    post.onItem(
      defineRule(
        'ValidateTechnologyModification',
        'Zmiana technologii możliwa jest tylko w przypadku zmiany opcji prędkości',
        'A change of technology comes with a change of the speed option.',
      ),
      checkSpeedChangesToo,
      accessModified,
    ),
    post.onItem(
      defineRule(
        'ValidateTechnologyVsCpe',
        'Urządzenie nie wspiera wskazanej technologii',
        'After a change of technology, a CPE that acts as the ONT supports the new one.',
      ),
      checkCpeFollows,
      accessModified,
    ),
  ],
  patch: [
    patch.onItem(
      ontSupportsSpeed,
      (line, context) => checkOnt(line, context, () => [context.current, linesAfter(context)]),
      speedSet,
    ),
    patch.onItem(
      defineRule(
        'ValidateServiceOption',
        'Opcja prędkości jest niedostępna dla wskazanego adresu',
        "The speed option is available at the order's address.",
      ),
      checkOptionAtAddress,
      { productTypes: ['VLAN_BROADBAND'], when: keepsState },
    ),
  ],
};
