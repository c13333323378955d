// Verification that the ordered speed, offering and kind of installation are available at the address.
import { MissingFact } from '../../../base/rulebook/facts.ts';
import { valueOf } from '../../../base/wire/common.ts';
import { samePlace } from '../../../base/wire/place.ts';
import { isFaster } from '../../../base/wire/speed.ts';
import { offeringIn } from '../../catalog/catalog.ts';
import { accessOf } from '../../qualification/codecs.ts';
import type { Line } from '../lines.ts';
import { isVisitImpossible } from '../process.ts';
import { HARDWARE } from '../rules/binding.ts';
import { adds, deletes, lineValue, lineValuePointer, ofType } from '../rules/order-queries.ts';
import {
  buildingOf,
  isNewLine,
  qualificationOf,
  siteOf,
  statedAddress,
  withVisit,
  type VerificationContext,
} from './context.ts';
import { rejectLine, rejectOrder } from './rejection.ts';

/**
 * Returns a property of the order's building. An operator seldom has the address base, so without it the value is read
 * from the qualification of the same place.
 */
function buildingProperty(
  context: VerificationContext,
  lines: readonly Line[],
  name: 'maxSpeed' | 'opticalOutlet',
): string | undefined {
  try {
    return buildingOf(context, lines)?.[name];
  } catch (thrown) {
    if (!(thrown instanceof MissingFact) || thrown.needs !== 'facts.buildings') throw thrown;
    const place = siteOf(context, lines);
    const qualification = lines
      .map((line) => qualificationOf(line, context))
      .find((each) => each && samePlace(accessOf(each)?.place?.id, place));
    const qualifiedValue = valueOf(qualification?.productOfferingQualificationCharacteristic, name);
    if (typeof qualifiedValue !== 'string') throw thrown;
    return qualifiedValue;
  }
}

const requestedValue = (line: Line, name: string) => (deletes(line) ? undefined : lineValue(line, name));

export const availableSpeed = rejectLine(
  '1011',
  "The serviceOption is no faster than the address's maxSpeed.",
  (line, context, lines) => {
    const fastest = buildingProperty(context, lines, 'maxSpeed');
    return (
      fastest !== undefined &&
      isFaster(requestedValue(line, 'serviceOption') ?? '', fastest) && {
        pointer: lineValuePointer(line, 'serviceOption'),
        hint: `The fastest option at this address is ${fastest}.`,
      }
    );
  },
  {
    when: {
      text: 'the line adds or modifies a serviceOption',
      holds: (_context, line) => requestedValue(line, 'serviceOption') !== undefined,
    },
  },
);

export const availableOffering = rejectLine(
  '1014',
  "An added offering is sold in the address's offer area, and the address has the technology.",
  (line, context, lines) => {
    const building = buildingOf(context, lines);
    if (!building) return undefined;
    const { technologies, offerArea } = building;
    const technology = requestedValue(line, 'technology');
    if (technology !== undefined && !technologies.includes(technology)) {
      const hint = `This address has only ${technologies.join(' and ')}.`;
      return { pointer: lineValuePointer(line, 'technology'), hint, assumed: true };
    }
    const area = adds(line) && context.catalog.offering(line.sent.productOffering.id)?.category;
    if (!area || area === offerArea) return undefined;
    const sold = offeringIn(context.catalog, line.specification, offerArea);
    const remedy = sold ? `Use ${sold.id}.` : `${line.specification} is not sold there.`;
    return {
      pointer: '/productOffering/id',
      hint: `The offering is for the area ${area}, and the address is in ${offerArea}. ${remedy}`,
    };
  },
  {
    when: {
      text: 'the line adds a product or sets a technology',
      holds: (_context, line) => adds(line) || requestedValue(line, 'technology') !== undefined,
    },
  },
);

const selfInstalled = {
  text: 'a new line with no visit, unless appointmentImpossible is true',
  holds: (context: VerificationContext) =>
    isNewLine(context) && !withVisit.holds(context) && !isVisitImpossible(context.body),
};

export const outletInPlace = rejectOrder(
  '1036',
  'The opticalOutlet of the address is full or partial.',
  (context, lines) =>
    buildingProperty(context, lines, 'opticalOutlet') === 'none' && {
      pointer: statedAddress(lines)?.pointer ?? '/orderItem',
      hint: 'The address has no optical outlet, so a technician must install the line. Book a visit.',
    },
  { when: selfInstalled },
);

export const allowedDelivery = rejectOrder(
  '1016',
  'A customer who installs devices alone has a CPE that acts as the ONT. A technician who installs a line brings all its equipment.',
  (context, lines) => {
    if (!selfInstalled.holds(context)) {
      return lines
        .filter((line) => line.productType === 'EQUIPMENT' && requestedValue(line, 'deliveryType') === 'NONE')
        .map((line) => ({
          pointer: line.pointer + lineValuePointer(line, 'deliveryType'),
          hint: `On a new line that a technician installs, ${line.specification} takes only TECHNICAL_PARTNER_DELIVERY. Set that, or add it later by an assist order.`,
        }));
    }
    const devices = ofType(lines, HARDWARE);
    return (
      devices[0] &&
      !devices.some((line) => requestedValue(line, 'accessTerminal') === 'true') && {
        pointer: `${devices[0].pointer}/product`,
        hint: 'Self-installation is only for a CPE with "accessTerminal": "true". Order one, or book a visit.',
      }
    );
  },
  { when: { text: 'a new line', holds: isNewLine }, assumed: true },
);
