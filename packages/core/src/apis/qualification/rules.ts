import type { RuleContext } from '../../base/rulebook/context.ts';
import { binder, defineRule, type Findings } from '../../base/rulebook/rule.ts';
import { checkNoChannel, checkRecipient, possibleFields, recipientExists } from '../../base/rulebook/shared-rules.ts';
import { partyIn, valueOf } from '../../base/wire/common.ts';
import { quote } from '../../base/wire/json.ts';
import { downloadSpeed } from '../../base/wire/speed.ts';
import { holdsOffering, operators } from '../../base/world/operator.ts';
import {
  checkCharacteristics,
  checkPlaceRole,
  checkRemoteId,
  checkSpecification,
  checkSpecificationName,
  checkSpecificationVersion,
  withNameList,
} from '../catalog/product-checks.ts';
import type { ProductItem } from '../catalog/product-item.ts';
import { checkGivenRelations, checkRelatedProductsAreOwn, checkRequiredRelation } from '../catalog/relation-checks.ts';
import { offeringsAt, siteOf } from './answer.ts';
import { QUALIFICATION_SPECIFICATION, type QualificationRequest } from './codecs.ts';

type QualificationContext = RuleContext<QualificationRequest>;
const { onRequest, onItem } = binder<QualificationContext, ProductItem>();

const ITEMS = '/productOfferingQualificationItem';
const ID = '<productOfferingQualificationItem.id>';
const FOR_ITEM = `Dla przedmiotu kwalifikacji ${ID}`;
const BAD_RELATION = `Produkt będący przedmiotem kwalifikacji ${ID} posiada relację produktową niezgodną z Katalogiem Produktów`;

export const qualificationItems = (context: QualificationContext): ProductItem[] =>
  context.body.productOfferingQualificationItem.map(({ id, product, qualificationItemRelationship = [] }, index) => ({
    id: String(id),
    pointer: `${ITEMS}/${index}`,
    specification: product.productSpecification.id,
    productType: context.productTypeOf(product.productSpecification.id),
    product,
    relations: qualificationItemRelationship.map((relation) => ({ id: String(relation.id), type: relation.type })),
    relationsField: 'qualificationItemRelationship',
  }));

const among =
  (...values: string[]) =>
  (value: string) =>
    values.includes(value);
const anyText = () => true;
const CHARACTERISTICS = new Map<string, (value: string) => boolean>([
  ['maxSpeed', (value) => downloadSpeed(value) > 0],
  ['extensionStandard', among('STD', 'P_STD')],
  ['housingType', among('MFH', 'SFH')],
  ['dla', among('FTTH', 'MoCA2.0', 'G.Fast', 'Ethernet')],
  ...['cohortId', 'yearOfInvestment', 'activeLinkId', 'opticalOutlet'].map((name) => [name, anyText] as const),
]);

function checkOwnCharacteristics({ body }: QualificationContext): Findings {
  const faults = (body.productOfferingQualificationCharacteristic ?? [])
    .map((entry, index) => ({ ...entry, index }))
    .filter(
      ({ name, value }) =>
        !CHARACTERISTICS.has(name) ||
        ![value].flat().every((each) => typeof each === 'string' && CHARACTERISTICS.get(name)?.(each)),
    );
  return withNameList(
    faults.map(({ name, index }) => ({
      name,
      pointer: `/productOfferingQualificationCharacteristic/${index}/${CHARACTERISTICS.has(name) ? 'value' : 'name'}`,
      hint: `${quote(name)} is not a known characteristic with a value of its type. Leave it out: the service fills these in.`,
    })),
  );
}

function checkCriteria(_context: QualificationContext, items: readonly ProductItem[]): Findings {
  const [access, ...more] = items.filter(({ specification }) => specification === 'ACCESS');
  if (!access || more.length > 0) return { pointer: ITEMS, hint: 'Give exactly one item of the specification ACCESS.' };
  return (
    !access.product.place &&
    !valueOf(access.product.characteristic, 'linkId') && {
      pointer: `${access.pointer}/product`,
      hint: 'Give ACCESS a place, or a linkId characteristic.',
    }
  );
}

function checkContract({ specification, productType }: ProductItem, context: QualificationContext): Findings {
  const ownerId = partyIn(context.body.relatedParty, 'owner');
  if (productType === undefined || ownerId === undefined) return undefined;
  const owner = context.one(operators, ownerId);
  const local = offeringsAt(context, siteOf(context, context.body).building, specification);
  const offerings = local.length > 0 ? local : context.catalog.offeringsOf(specification);
  return (
    !offerings.some(({ id }) => holdsOffering(owner, id)) && {
      pointer: '/product/productSpecification/id',
      hint: `The owner has no active contract for ${specification} at this address.`,
    }
  );
}

export const qualificationRules = [
  onRequest(
    defineRule(
      'ValidateOfferingQualificationCriteria',
      'Niepoprawna liczba produktów ACCESS (<>1) lub brak adresu na produkcie ACCESS',
      'There is exactly one ACCESS item, with a place or a linkId.',
      { status: 400, code: 22 },
    ),
    checkCriteria,
  ),
  onRequest(recipientExists, checkRecipient),
  onRequest(possibleFields, checkNoChannel),
  onRequest(
    defineRule(
      'ValidateOrderSpecification-Qualification',
      'Nieprawidłowa specyfikacja kwalifikacji',
      'The qualification specification is the active one.',
    ),
    ({ body }) =>
      body.productOfferingQualificationSpecification.id !== QUALIFICATION_SPECIFICATION && {
        pointer: '/productOfferingQualificationSpecification/id',
        hint: `Use "${QUALIFICATION_SPECIFICATION}".`,
      },
  ),
  onRequest(
    defineRule(
      'ValidateOrderCharacteristicValue-Qualification',
      'Błąd walidacji nazwy lub wartości charakterystyk kwalifikacji: <lista nazw charakterystyk z błędną nazwą/wartością>',
      "The qualification's own characteristics have known names and values of their type.",
    ),
    checkOwnCharacteristics,
  ),
  onItem(
    defineRule(
      'ValidateProductSpecification-Qualification',
      `Przedmiot kwalifikacji ${ID} jest niezgodny z Katalogiem Produktów`,
      "The specification is in the catalog, and is the installed product's own if the item names one.",
    ),
    checkSpecification,
  ),
  onItem(
    defineRule(
      'ValidateProductSpecificationName-Qualification',
      `${FOR_ITEM} błędna nazwa specyfikacji produktu`,
      "A specification's name, if given, is the catalog's.",
    ),
    checkSpecificationName,
  ),
  onItem(
    defineRule(
      'ValidateProductSpecificationVersion-Qualification',
      `${FOR_ITEM} błędna wersja specyfikacji produktu`,
      "A specification's version, if given, is the catalog's.",
    ),
    checkSpecificationVersion,
  ),
  onItem(
    defineRule(
      'ValidateProductCharacteristic-Qualification',
      `${FOR_ITEM} błąd walidacji nazwy lub wartości charakterystyk produktu: <lista nazw charakterystyk z błędną nazwą/wartością>`,
      "A product's characteristics have the names and values that the catalog allows.",
    ),
    (item, context) => checkCharacteristics(item, context),
  ),
  onItem(
    defineRule(
      'ValidatePlaceDefaultValue-Qualification',
      `${FOR_ITEM} błędna wartość domyślna roli miejsca instalacji.`,
      "A place's role is installationAddress.",
    ),
    checkPlaceRole,
  ),
  onItem(
    defineRule(
      'ValidateRemoteId-Qualification',
      `${FOR_ITEM} wskazano nieprawidłową wartość remoteId`,
      'The remoteId of DATA2 or DATA2PLUS has at most 64 characters of the allowed set.',
    ),
    checkRemoteId,
  ),
  onItem(
    defineRule(
      'ValidateGivenRelation-Qualification',
      BAD_RELATION,
      'Each relation that is given is one that the catalog has.',
    ),
    checkGivenRelations,
  ),
  onItem(
    defineRule(
      'ValidateProductCatalogRequiredRelation-Qualification',
      BAD_RELATION,
      'A product that is not installed yet has the RELIES_ON relation that the catalog demands.',
    ),
    (item, context, items) => item.product.id === undefined && checkRequiredRelation(item, context, items),
  ),
  onItem(
    defineRule(
      'ValidateOrderItemProductRelation2-Qualification',
      `Przedmiot kwalifikacji ${ID} musi korelować z aktywnym produktem`,
      "A related installed product is active and is the owner's.",
    ),
    (item, context) => checkRelatedProductsAreOwn(item, context, partyIn(context.body.relatedParty, 'owner')),
  ),
  onItem(
    defineRule(
      'ValidateProductOffering-Qualification',
      `${FOR_ITEM} oferta nie występuje na aktywnej umowie.`,
      "The owner's contract has an offering for the product.",
    ),
    checkContract,
  ),
];
