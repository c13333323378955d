import { section } from '../../../base/wire/section.ts';
import { id, integer, label, list, mapOf, scalar, struct } from '../../../base/wire/shape.ts';
import { serviceOption } from '../../../base/wire/speed.ts';

function isPattern(value: unknown): boolean {
  try {
    return typeof value === 'string' && Boolean(new RegExp(value));
  } catch {
    return false;
  }
}

/**
 * The values that the validators call "the configuration in the system". They are not published, so all are assumed.
 */
export const orderRulesPolicy = section(
  {
    /** The product types and specifications that cannot be added without a document. */
    needDocument: list(id),
    /** What `productOrderSpecification.name` may be. */
    specificationNames: list(label(50)),
    customerVlan: struct({ min: integer(), max: integer() }),
    /** The fastest speed option of each technology. */
    fastestOption: mapOf(serviceOption),
    /** What the equipmentNetId of a CPE that acts as the ONT must match. */
    gponNumber: scalar<string>('a regular expression, as text', { type: 'string', format: 'regex' }, isPattern),
  },
  {
    needDocument: ['EQUIPMENT'],
    // The order specification's sheet has a heading and a description, but no name. Both are accepted as the name.
    specificationNames: ['FTTHORD', 'Realizacja zamówień FTTH'],
    customerVlan: { min: 1, max: 4094 },
    fastestOption: { FTTH: '1G/300M', XGSPON: '8G/1G' },
    // A GPON serial number: the vendor as four letters or in hexadecimal, then eight hexadecimal digits.
    gponNumber: '^([A-Za-z]{4}|[0-9A-Fa-f]{8})[0-9A-Fa-f]{8}$',
  },
);
