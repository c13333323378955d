import { formatInstant, toInstant, type When } from '../../base/calendar/time.ts';
import { characteristics, installationPlace, ownerParty, reference } from '../../base/wire/common.ts';
import { builtInCatalog } from '../catalog/built-in.ts';
import { indexCatalog, type Catalog } from '../catalog/catalog.ts';
import { QUALIFICATION_SPECIFICATION, type QualificationRequest } from './codecs.ts';

/**
 * A product by its specification, such as `{ specification: 'CPE', characteristics: { modelCode: 'CPESTANDARD' } }`.
 * Declare a variable that lists several as `WantedProduct[]`, because the type that TypeScript infers may not fit.
 */
export interface WantedProduct {
  specification: string;
  characteristics?: Readonly<Record<string, string>>;
}

/** The options of `buildQualification`. */
export interface QualificationOptions {
  /** Your UKE id. */
  operator: string;
  /** A TERYT place id. Give this, or `linkId`, or both. */
  place?: string;
  /** The id of an existing link that you want to change or to take over. */
  linkId?: string;
  /**
   * The technology of the link. Default: FTTH, also with `linkId`. For an XGSPON link, give XGSPON, or the order will
   * change its technology.
   */
  technology?: string;
  /** When the service should start. */
  activation: When;
  /** The products to qualify besides ACCESS. Default: BITSTREAML2 at 300M/50M, and an ONT. */
  products?: readonly WantedProduct[];
  /** The catalog that defines the relations between the products. Default: the built-in one. */
  catalog?: Catalog;
}

const ORDINARY_LINE: readonly WantedProduct[] = [
  {
    specification: 'BITSTREAML2',
    characteristics: { serviceOption: '300M/50M', classOfService: 'C3', pduType: 'Ethernet' },
  },
  { specification: 'ACCESS_TERMINAL' },
];

/**
 * Builds a qualification request for ACCESS and the wanted products, with the relations that the catalog requires.
 * @example
 * const request = buildQualification({ operator: '4', place: '937474#11937#125#12A', activation: '2027-01-15' });
 * const qualification = await client.qualifications.create(request);
 */
export function buildQualification(options: QualificationOptions): QualificationRequest {
  const { operator, place, linkId, technology = 'FTTH', products = ORDINARY_LINE } = options;
  const catalog = indexCatalog(options.catalog ?? builtInCatalog);
  const all = [{ specification: 'ACCESS', characteristics: { technology, linkId } }, ...products];
  return {
    '@type': 'WHProductOfferingQualification',
    productOfferingQualificationSpecification: reference(
      'ProductOfferingQualificationSpecification',
      QUALIFICATION_SPECIFICATION,
    ),
    relatedParty: [ownerParty(operator)],
    productOfferingQualificationItem: all.map((wanted, index) => {
      const base = all.findIndex((other) =>
        catalog.specification(wanted.specification)?.reliesOn.includes(other.specification),
      );
      return {
        '@type': 'ProductOfferingQualificationItem',
        id: String(index + 1),
        expectedActivationDate: formatInstant(toInstant(options.activation)),
        product: {
          '@type': 'Product',
          productSpecification: reference('ProductSpecification', wanted.specification),
          ...(wanted.characteristics && {
            characteristic: characteristics('ProductCharacteristic', wanted.characteristics),
          }),
          ...(index === 0 && place !== undefined && { place: installationPlace(place) }),
        },
        ...(base >= 0 && {
          qualificationItemRelationship: [
            { '@type': 'QualificationItemRelationship', id: String(base + 1), type: 'RELIES_ON' },
          ],
        }),
      };
    }),
  };
}
