// Speed, technology and the ONT must all fit together.
import type { Knowledge } from '../../../base/rulebook/facts.ts';
import { defineRule, type Findings } from '../../../base/rulebook/rule.ts';
import { valueOf } from '../../../base/wire/common.ts';
import { quote } from '../../../base/wire/json.ts';
import { isFaster } from '../../../base/wire/speed.ts';
import { buildingAt } from '../../../base/world/building.ts';
import { withDependants } from '../../inventory/codecs.ts';
import type { OrderRequest } from '../codecs.ts';
import type { Line, SentLine } from '../lines.ts';
import { finalProducts, installedOf, placeOfWork, type FinalProduct } from '../link.ts';
import { actionIs, keepsState, patch, post, type Patching, type Placing, type Topic } from './binding.ts';
import { carries, finalTechnology, modelsOf, presentTechnology, technologiesFor } from './capability.ts';
import { atLineValue, deletes, linesAfter, lineValue, ofType, ownerOf } from './questions.ts';

const ontCarries = defineRule(
  'ValidateAccessTerminal',
  'Urządzenie ONT nie wspiera zamawianej opcji. Wymagana wymiana ONT i umówienie wizyty PT.',
  'The ONT that is left after the order carries the speed option.',
  { assumed: true },
);

const isCombo = ({ values }: FinalProduct) => values.accessTerminal === 'true';

const modelOf = (known: Knowledge, order: OrderRequest, { specification, values }: FinalProduct) =>
  modelsOf(known, ownerOf(order), specification).find(({ modelCode }) => modelCode === values.modelCode);

function checkOnt(line: SentLine, known: Knowledge, context: () => [OrderRequest, readonly Line[]]): Findings {
  const option = lineValue(line, 'serviceOption') ?? '';
  const everyOntCarries = Object.values(known.policy.orderRules.fastestOption).every((most) => !isFaster(option, most));
  if (everyOntCarries) return undefined;
  const [order, lines] = context();
  const tooSlow = finalProducts(lines, known).find((product) => {
    if (product.specification !== 'ACCESS_TERMINAL' && !isCombo(product)) return false;
    // An installed ONT is made for the link's present technology. A new one is picked to suit the order.
    const present = product.installed && presentTechnology(lines, known);
    const technologies =
      (isCombo(product) && modelOf(known, order, product)?.ontTechnologies) || (present && [present]);
    return technologies && !technologies.some((technology) => carries(known, technology, option));
  });
  return (
    tooSlow && {
      pointer: atLineValue(line, 'serviceOption'),
      hint: `The ONT, ${tooSlow.values.modelCode ?? tooSlow.specification}, cannot carry ${option}. Replace it in the same order, with a visit, or choose a slower option.`,
    }
  );
}

function checkOptionInTechnology(line: SentLine, known: Knowledge, lines: readonly Line[]): Findings {
  const option = lineValue(line, 'serviceOption');
  if (option === undefined) return undefined;
  const technology = finalTechnology(lines, known);
  if (technology === undefined || carries(known, technology, option)) return undefined;
  const others = technologiesFor(known, option).join(' or ');
  return {
    pointer: atLineValue(line, 'serviceOption'),
    hint: `${quote(technology)} cannot carry ${quote(option)}. Choose a slower option${others && `, or order ACCESS in ${others}`}.`,
    assumed: true,
  };
}

function checkOptionAtAddress(line: SentLine, situation: Patching): Findings {
  const option = deletes(line) ? undefined : lineValue(line, 'serviceOption');
  if (option === undefined) return undefined;
  const lines = linesAfter(situation);
  const place = placeOfWork(lines, situation);
  const fastest = place === undefined ? undefined : buildingAt(situation, place)?.maxSpeed;
  if (fastest === undefined || !isFaster(option, fastest)) return checkOptionInTechnology(line, situation, lines);
  return { pointer: atLineValue(line, 'serviceOption'), hint: `The fastest option at ${place} is ${fastest}.` };
}

/** The technology that an ACCESS line changes to, with the link as it is. */
function technologyChange(line: Line, known: Knowledge) {
  const technology = lineValue(line, 'technology');
  const link = technology === undefined ? undefined : installedOf(line, known);
  return technology && link && valueOf(link.characteristic, 'technology') !== technology
    ? { technology, link }
    : undefined;
}

function checkSpeedChangesToo(line: Line, known: Knowledge, lines: readonly Line[]): Findings {
  const change = technologyChange(line, known);
  if (!change) return undefined;
  const present = withDependants(known, change.link).map(({ characteristic }) =>
    valueOf(characteristic, 'serviceOption'),
  );
  const ordered = ofType(lines, ['VLAN_BROADBAND']).flatMap((each) =>
    deletes(each) ? [] : (lineValue(each, 'serviceOption') ?? []),
  );
  return (
    ordered.every((option) => present.includes(option)) && {
      pointer: atLineValue(line, 'technology'),
      hint: "Change the broadband product's serviceOption in the same order, or keep the technology.",
    }
  );
}

function checkCpeFollows(line: Line, situation: Placing, lines: readonly Line[]): Findings {
  const technology = technologyChange(line, situation)?.technology;
  const combo = technology === undefined ? undefined : finalProducts(lines, situation).find(isCombo);
  if (ownerOf(situation.body) === undefined) return undefined;
  if (!combo || modelOf(situation, situation.body, combo)?.ontTechnologies?.some((each) => each === technology))
    return undefined;
  return {
    pointer: atLineValue(line, 'technology'),
    hint: `The CPE ${quote(combo.values.modelCode)} cannot act as the ONT in ${technology}. Replace it, or set its accessTerminal to false and add an ACCESS_TERMINAL.`,
  };
}

const speedSet = { productTypes: ['VLAN_BROADBAND'], when: actionIs('add', 'modify') };
const accessModified = { productTypes: ['PRODUCT'], when: actionIs('modify') };

export const technology: Topic = {
  post: [
    post.onItem(
      defineRule(
        'ValidateOptionVsTechnology',
        'Opcja prędkości niedostępna w danej technologii',
        "The link's technology carries the speed option.",
        { assumed: true },
      ),
      checkOptionInTechnology,
      speedSet,
    ),
    post.onItem(
      ontCarries,
      (line, situation, lines) => checkOnt(line, situation, () => [situation.body, lines]),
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
      ontCarries,
      (line, situation) => checkOnt(line, situation, () => [situation.current, linesAfter(situation)]),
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
