import { buildQualification, defaultWorld } from 'mwdk';
import { casesOf, edit } from '../../base/rulebook/rule-case.fixtures.ts';

const { passes, fails } = casesOf('POST productOfferingQualification');

const good = buildQualification({ operator: '4', place: '937474#11937#125#1', activation: '2027-01-15' });
const [ACCESS, BROADBAND, ONT] = [0, 1, 2].map((index) => `/productOfferingQualificationItem/${index}`);
const changed = (changes) => edit(good, changes);
const pair = (name, value) => ({ '@type': 'ProductCharacteristic', name, value });
const onInstalled = (id, type = 'RELIES_ON') => ({
  [`${ONT}/qualificationItemRelationship`]: undefined,
  [`${ONT}/product/productRelationship`]: [{ '@type': 'ProductRelationship', type, product: { id } }],
});
const data2 = (remoteId) =>
  changed({
    [`${BROADBAND}/product/productSpecification/id`]: 'DATA2',
    [`${BROADBAND}/product/characteristic/-`]: pair('remoteId', remoteId),
  });
const own = (name, value) =>
  changed({
    '/productOfferingQualificationCharacteristic': [
      { '@type': 'ProductOfferingQualificationCharacteristic', name, value },
    ],
  });
const contract = (offerings) => ({ facts: { operators: [{ ...defaultWorld.operators[0], offerings }] } });

const [OWN_LINK, OWN_BROADBAND, FOREIGN_LINK] = ['200000000100', '200000000101', '200000000300'];
const criteria = {
  status: 400,
  code: 22,
  message: 'Niepoprawna liczba produktów ACCESS (<>1) lub brak adresu na produkcie ACCESS',
};
const badRelation =
  'Produkt będący przedmiotem kwalifikacji 3 posiada relację produktową niezgodną z Katalogiem Produktów';

export default [
  passes('ValidateOfferingQualificationCriteria', 'a place', good),
  passes(
    'ValidateOfferingQualificationCriteria',
    'a linkId',
    buildQualification({ operator: '4', linkId: OWN_LINK, activation: '2027-01-15' }),
  ),
  fails('ValidateOfferingQualificationCriteria', 'neither', changed({ [`${ACCESS}/product/place`]: undefined }), {
    ...criteria,
    pointer: `${ACCESS}/product`,
  }),
  fails(
    'ValidateOfferingQualificationCriteria',
    'two ACCESS items',
    changed({ [`${ONT}/product/productSpecification/id`]: 'ACCESS' }),
    { ...criteria, pointer: '/productOfferingQualificationItem' },
  ),

  passes('ValidateRecipientExists', 'the active sender', good),
  fails(
    'ValidateRecipientExists',
    'another sender',
    good,
    { message: 'Brak danych biorcy.', pointer: '/relatedParty/0/id' },
    { sender: '7' },
  ),
  fails(
    'ValidateRecipientExists',
    'an inactive operator',
    changed({ '/relatedParty/0/id': '9' }),
    { message: 'Brak danych biorcy.', pointer: '/relatedParty/0/id' },
    { sender: '9' },
  ),
  fails('ValidateRecipientExists', 'no owner', changed({ '/relatedParty/0/role': 'donor' }), {
    message: 'Brak danych biorcy.',
    pointer: '/relatedParty',
  }),

  passes('ValidatePossibleFields', 'no channel', good),
  fails('ValidatePossibleFields', 'a channel', changed({ '/channel': { id: 'WEB' } }), {
    message: 'Atrybut channel jest niedopuszczalny przy wywoływanej operacji',
    pointer: '/channel',
  }),

  passes('ValidateOrderSpecification-Qualification', 'OFFERQUALIFICATION_001', good),
  fails(
    'ValidateOrderSpecification-Qualification',
    'the former id',
    changed({ '/productOfferingQualificationSpecification/id': 'OFFERQUALIFICATION_01' }),
    { message: 'Nieprawidłowa specyfikacja kwalifikacji', pointer: '/productOfferingQualificationSpecification/id' },
  ),

  passes(
    'ValidateOrderCharacteristicValue-Qualification',
    'a list from the dictionary',
    own('dla', ['Ethernet', 'G.Fast']),
  ),
  fails(
    'ValidateOrderCharacteristicValue-Qualification',
    'a value outside the dictionary',
    own('housingType', 'TENT'),
    {
      message: 'Błąd walidacji nazwy lub wartości charakterystyk kwalifikacji: housingType',
      pointer: '/productOfferingQualificationCharacteristic/0/value',
    },
  ),
  fails('ValidateOrderCharacteristicValue-Qualification', 'an unknown name', own('colour', []), {
    message: 'Błąd walidacji nazwy lub wartości charakterystyk kwalifikacji: colour',
    pointer: '/productOfferingQualificationCharacteristic/0/name',
  }),

  passes(
    'ValidateProductSpecification-Qualification',
    "an installed product's own",
    changed({ [`${BROADBAND}/product/id`]: OWN_BROADBAND }),
  ),
  fails(
    'ValidateProductSpecification-Qualification',
    'an unknown one',
    changed({ [`${ONT}/product/productSpecification/id`]: 'ONT' }),
    {
      message: 'Przedmiot kwalifikacji 3 jest niezgodny z Katalogiem Produktów',
      pointer: `${ONT}/product/productSpecification/id`,
      assumed: true,
    },
  ),
  fails(
    'ValidateProductSpecification-Qualification',
    "another product's",
    changed({ [`${ONT}/product/id`]: OWN_BROADBAND }),
    {
      message: 'Przedmiot kwalifikacji 3 jest niezgodny z Katalogiem Produktów',
      pointer: `${ONT}/product/productSpecification/id`,
      assumed: false,
    },
  ),

  passes(
    'ValidateProductSpecificationName-Qualification',
    "the catalog's name",
    changed({ [`${ACCESS}/product/productSpecification/name`]: 'Łącze dostępowe' }),
  ),
  fails(
    'ValidateProductSpecificationName-Qualification',
    'another name',
    changed({ [`${ACCESS}/product/productSpecification/name`]: 'Access' }),
    {
      message: 'Dla przedmiotu kwalifikacji 1 błędna nazwa specyfikacji produktu',
      pointer: `${ACCESS}/product/productSpecification/name`,
    },
  ),

  passes(
    'ValidateProductSpecificationVersion-Qualification',
    'leading zeros',
    changed({ [`${ACCESS}/product/productSpecification/version`]: '001' }),
  ),
  fails(
    'ValidateProductSpecificationVersion-Qualification',
    'another version',
    changed({ [`${ACCESS}/product/productSpecification/version`]: '2' }),
    {
      message: 'Dla przedmiotu kwalifikacji 1 błędna wersja specyfikacji produktu',
      pointer: `${ACCESS}/product/productSpecification/version`,
    },
  ),

  passes('ValidateProductCharacteristic-Qualification', "the catalog's values", good),
  fails(
    'ValidateProductCharacteristic-Qualification',
    'a bad value and a bad name',
    changed({ [`${BROADBAND}/product/characteristic`]: [pair('serviceOption', '5M/1M'), pair('colour', 'red')] }),
    {
      message:
        'Dla przedmiotu kwalifikacji 2 błąd walidacji nazwy lub wartości charakterystyk produktu: serviceOption, colour',
      pointer: `${BROADBAND}/product/characteristic/1/name`,
    },
  ),

  passes('ValidatePlaceDefaultValue-Qualification', 'installationAddress', good),
  fails(
    'ValidatePlaceDefaultValue-Qualification',
    'another role',
    changed({ [`${ACCESS}/product/place/role`]: 'home' }),
    {
      message: 'Dla przedmiotu kwalifikacji 1 błędna wartość domyślna roli miejsca instalacji.',
      pointer: `${ACCESS}/product/place/role`,
    },
  ),

  passes('ValidateRemoteId-Qualification', 'every allowed sign', data2("!@#$%^&*()-=_+[]{};':|,./<>`~aZ9")),
  passes('ValidateRemoteId-Qualification', '64 characters', data2('a'.repeat(64))),
  ...['a'.repeat(65), 'a b', 'ż', 'a?', 'a\\', 'a"'].map((remoteId) =>
    fails('ValidateRemoteId-Qualification', remoteId, data2(remoteId), {
      message: 'Dla przedmiotu kwalifikacji 2 wskazano nieprawidłową wartość remoteId',
      pointer: `${BROADBAND}/product/characteristic/3/value`,
    }),
  ),

  passes('ValidateGivenRelation-Qualification', 'relations between items', good),
  passes('ValidateGivenRelation-Qualification', 'a relation to an installed product', changed(onInstalled(OWN_LINK))),
  fails(
    'ValidateGivenRelation-Qualification',
    'an ONT on broadband',
    changed({ [`${ONT}/qualificationItemRelationship/0/id`]: '2' }),
    { message: badRelation, pointer: `${ONT}/qualificationItemRelationship/0` },
  ),
  fails('ValidateGivenRelation-Qualification', 'the wrong type', changed(onInstalled(OWN_LINK, 'TARGETS')), {
    message: badRelation,
    pointer: `${ONT}/product/productRelationship/0`,
  }),
  fails(
    'ValidateGivenRelation-Qualification',
    'one type in both places',
    changed({
      ...onInstalled(OWN_LINK),
      [`${ONT}/qualificationItemRelationship`]: good.productOfferingQualificationItem[2].qualificationItemRelationship,
    }),
    { message: badRelation, pointer: `${ONT}/qualificationItemRelationship/0` },
  ),

  passes(
    'ValidateProductCatalogRequiredRelation-Qualification',
    'a relation to an installed product',
    changed(onInstalled(OWN_LINK)),
  ),
  passes(
    'ValidateProductCatalogRequiredRelation-Qualification',
    'none on an installed product',
    changed({ [`${BROADBAND}/product/id`]: OWN_BROADBAND, [`${BROADBAND}/qualificationItemRelationship`]: undefined }),
  ),
  fails(
    'ValidateProductCatalogRequiredRelation-Qualification',
    'none on a new product',
    changed({ [`${ONT}/qualificationItemRelationship`]: undefined }),
    { message: badRelation, pointer: `${ONT}/qualificationItemRelationship` },
  ),

  passes('ValidateOrderItemProductRelation2-Qualification', "the owner's product", changed(onInstalled(OWN_LINK))),
  fails('ValidateOrderItemProductRelation2-Qualification', "another operator's", changed(onInstalled(FOREIGN_LINK)), {
    message: 'Przedmiot kwalifikacji 3 musi korelować z aktywnym produktem',
    pointer: `${ONT}/product/productRelationship/0/product`,
  }),

  passes(
    'ValidateProductOffering-Qualification',
    'a contract for the area',
    good,
    contract(['ACCESS_3B', 'BITSTREAML2_3B', 'ACCESS_TERMINAL_3B']),
  ),
  fails(
    'ValidateProductOffering-Qualification',
    'a contract for another area',
    good,
    {
      message: 'Dla przedmiotu kwalifikacji 2 oferta nie występuje na aktywnej umowie.',
      pointer: `${BROADBAND}/product/productSpecification/id`,
    },
    contract(['ACCESS_3B', 'BITSTREAML2_POPC']),
  ),
];
