// Rules on how many devices an order may add, and which of them acts as the ONT.
import { filterMap } from '../../../base/lists.ts';
import { defineRule, type Findings } from '../../../base/rulebook/rule.ts';
import type { Line, SentLine } from '../lines.ts';
import { outcomeOfOrder } from '../outcome.ts';
import { HARDWARE, inFlight, patch, post, type PostContext, type RuleGroup } from './binding.ts';
import {
  actsAsOnt,
  adds,
  lineValuePointer,
  deletes,
  keepsAccess,
  linesAfter,
  lineValue,
  ofType,
} from './order-queries.ts';

const MOST_DEVICES = 7;

const deviceCount = defineRule(
  'ValidateDeviceEquipmentNumber',
  'Istnieje więcej niż 7 produktów o typie specyfikacji DEVICE lub EQUIPMENT w ramach zamówienia',
  'An order adds at most 7 products of type DEVICE or EQUIPMENT.',
);
const oneSim = defineRule(
  'ValidateSIMOrderItemNumber2',
  'Możliwe jest zainstalowanie tylko jednego produktu o specyfikacji SIM',
  'At most one line adds a SIM.',
);

const addedHardware = (lines: readonly SentLine[]) => ofType(lines, HARDWARE).filter(adds);

function checkDeviceCount(lines: readonly SentLine[]): Findings {
  const count = addedHardware(lines).length;
  return (
    count > MOST_DEVICES && {
      pointer: '/orderItem',
      hint: `The order would add ${count} devices. Keep ${MOST_DEVICES}, and order the rest later.`,
    }
  );
}

const atMostOne =
  (specification: string) =>
  (_: unknown, lines: readonly SentLine[]): Findings =>
    lines
      .filter((line) => adds(line) && line.specification === specification)
      .slice(1)
      .map(({ pointer }) => ({ pointer, hint: `Remove this line: an order adds only one ${specification}.` }));

function checkOneOntAdded(_: unknown, lines: readonly Line[]): Findings {
  const ontCpe = ofType(lines, ['EQUIPMENT']).find((line) => adds(line) && actsAsOnt(line));
  const device = ofType(lines, ['DEVICE']).find(adds);
  return (
    ontCpe &&
    device && {
      pointer: ontCpe.pointer + lineValuePointer(ontCpe, 'accessTerminal'),
      hint: `Set accessTerminal to false, or remove line ${device.id}, which adds ${device.specification}.`,
    }
  );
}

function checkOneOntLeft(context: PostContext, lines: readonly Line[]): Findings {
  const outcome = outcomeOfOrder(context, context.body, lines);
  return filterMap(outcome.links, ({ products }) => {
    const ontCpe = products.find(
      ({ productType, values }) => productType === 'EQUIPMENT' && values.accessTerminal === 'true',
    );
    const device = products.find(({ productType }) => productType === 'DEVICE');
    if (!ontCpe || !device) return undefined;
    return {
      pointer: (outcome.lineOf(ontCpe) ?? outcome.lineOf(device))?.pointer ?? '/orderItem',
      hint: `The link would have both ${device.specification} and a ${ontCpe.specification} that acts as the ONT. Delete the first, or set accessTerminal to false on the second.`,
      assumed: false,
    };
  });
}

export const devices: RuleGroup = {
  post: [
    post.onRequest(deviceCount, (_, lines) => checkDeviceCount(lines), { when: keepsAccess }),
    post.onRequest(
      defineRule(
        'ValidateCPEOrderItemNumber',
        'Możliwe jest zainstalowanie tylko jednego produktu o specyfikacji CPE',
        'At most one line adds a CPE.',
      ),
      atMostOne('CPE'),
    ),
    post.onRequest(oneSim, atMostOne('SIM')),
    post.onRequest(
      defineRule(
        'ValidateONTOrderItem',
        'Funkcja ONT może być realizowana tylko przez jedno urządzenie',
        'An order does not add both a DEVICE and EQUIPMENT that acts as the ONT.',
      ),
      checkOneOntAdded,
    ),
    post.onRequest(
      defineRule(
        'ValidateONTPRM2',
        'Nieprawidłowa ilość urządzeń z funkcją ONT',
        'After the order, the link does not have both a DEVICE and EQUIPMENT that acts as the ONT.',
      ),
      checkOneOntLeft,
    ),
    post.onItem(
      defineRule(
        'ValidateEquipmentNetIdExist',
        'Wymagany numer GPON',
        'EQUIPMENT that acts as the ONT, and that no technician brings, has an equipmentNetId.',
      ),
      (line) =>
        !deletes(line) &&
        actsAsOnt(line) &&
        lineValue(line, 'deliveryType') === 'NONE' &&
        !lineValue(line, 'equipmentNetId')?.trim() && {
          pointer: lineValuePointer(line, 'equipmentNetId'),
          hint: "Add equipmentNetId, the device's GPON number: with no technician, the network must be told it.",
        },
      { productTypes: ['EQUIPMENT'] },
    ),
  ],
  patch: [
    patch.onRequest(
      deviceCount,
      (context, lines) => addedHardware(lines).length > 0 && checkDeviceCount(linesAfter(context)),
      inFlight,
    ),
    patch.onRequest(oneSim, atMostOne('SIM')),
  ],
};
