import { buildBooking, buildNewLineOrder, buildQualification } from 'mwdk';
import { casesOf, edit, NOW, worldFacts } from '../../../base/rulebook/rule-case.fixtures.ts';
import { slotAt } from '../../../registry/world/default-world.fixtures.ts';
import { documentFact } from '../../document/document.fixtures.ts';

const HOME = '937474#11937#125#1';
const NEXT_DOOR = '937474#11937#125#2';
const NO_OUTLET = '937474#11937#129#1';
// Operator 4's link with a CPE, and operator 7's without one.
const [LINK, LINK_PLACE] = ['200000000100', '937474#11937#133#1'];
const [DONORS, DONORS_PLACE] = ['200000000300', '937474#11937#133#3'];

const broadband = (serviceOption = '300M/50M') => ({
  specification: 'BITSTREAML2',
  characteristics: { serviceOption },
});
const combo = { specification: 'CPE', characteristics: { accessTerminal: 'true', deliveryType: 'NONE' } };
const one = (specification) => ({ specification });

function qualified(place, products = undefined, id = 'Q') {
  const request = buildQualification({ operator: '4', place, activation: '2027-01-15', products });
  return {
    ...request,
    id,
    state: 'done',
    qualificationResult: 'qualified',
    expirationDate: '2027-01-12T09:00:00+01:00',
    productOfferingQualificationItem: request.productOfferingQualificationItem.map((item) => ({
      ...item,
      qualificationItemResult: 'qualified',
      productOffering: { id: `${item.product.productSpecification.id}_3B` },
    })),
  };
}

const slot = slotAt('2026-12-28');
const booked = (more = {}) => ({
  ...buildBooking({ operator: '4', place: HOME, slot, ...more }),
  id: 'V',
  status: 'confirmed',
});
const customer = { name: 'Klient Testowy', number: '1' };
const newLine = (place = HOME, products = undefined) =>
  buildNewLineOrder({ externalId: 'E', qualification: qualified(place, products), appointmentId: 'V', customer });
const dated = (order, requestedCompletionDate = '2026-12-29T12:00:00+01:00') => ({
  ...order,
  requestedCompletionDate,
  orderItem: order.orderItem.map(({ appointment, ...line }) => line),
});

const good = newLine();
const placeless = edit(good, { '/orderItem/0/product/place': undefined });
const on = (date) => dated(good, date);
const line = (specification, action, product) => ({
  ...good.orderItem[2],
  action,
  orderItemRelationship: [],
  product: {
    '@type': 'Product',
    productSpecification: { id: specification, '@referredType': 'ProductSpecification' },
    ...product,
  },
});
const relyingOn = (id) => ({
  productRelationship: [
    { '@type': 'ProductRelationship', type: 'RELIES_ON', product: { id, '@referredType': 'Product' } },
  ],
});
const changing = (...lines) => ({
  ...good,
  orderItem: lines.map((each, index) => ({ ...each, id: String(index + 1) })),
});
const adding = (specification, to = '200000000101') => line(specification, 'add', relyingOn(to));
const modification = changing(line('BITSTREAML2', 'modify', { id: '200000000101' }));
const migration = (place) =>
  edit(newLine(place), {
    '/productOrderCharacteristic/0/value': 'OWNER_CHANGE',
    '/orderItem/0/product/characteristic/-': { '@type': 'ProductCharacteristic', name: 'linkId', value: DONORS },
  });
const stored = (order, state = 'inprogress', id = '9') => ({
  ...order,
  id,
  state,
  orderDate: '2026-12-22T08:00:00+01:00',
});
/** As in the simulator: the order being verified is stored, as order 9. */
const beside = (...others) => ({ orders: [stored(good, 'acknowledged'), ...others], params: { id: '9' } });
const documented = (...ids) => ({ ...good, documents: ids.map((id) => ({ id, '@referredType': 'Document' })) });
const papers = (...each) => ({ documents: each.map((details, index) => documentFact('ABC'[index], details)) });

const { passes, fails } = casesOf('POST productOrder', {
  now: NOW,
  sender: '4',
  facts: { ...worldFacts, qualifications: [qualified(HOME)], appointments: [booked()], documents: [documentFact('A')] },
});

/** One code, its text from the dictionary, and its cases. A case's last argument holds facts, `now`, `params` or `policy`. */
function nwf(code, message, cases) {
  const optionsOf = ({ now = NOW, params, policy, ...facts } = {}) => ({ now, params, policy, facts });
  return cases({
    ok: (name, body, more) => passes(`NWF${code}`, name, body, optionsOf(more)),
    no: (name, body, pointer, more, assumed) =>
      fails(`NWF${code}`, name, body, { message, pointer, ...(assumed !== undefined && { assumed }) }, optionsOf(more)),
  });
}

const VISIT = '/orderItem/0/appointment/id';
const QUALIFICATION = '/orderItem/0/qualification/id';
const PLACE = '/orderItem/0/product/place/id';
const DATE = '/requestedCompletionDate';
const DOCUMENT = '/documents/0/id';
const sims = (count) => changing(...Array.from({ length: count }, () => adding('SIM')));
const sla = (maxSlaServices) => ({ policy: { review: { slaSpecifications: ['CPE'], maxSlaServices } } });

export default [
  nwf(1001, 'Wykorzystano już podany termin umówienia', ({ ok, no }) => [
    ok('a visit of a rejected order', good, { orders: [stored(good, 'rejected')] }),
    ok('the earlier of two', good, beside(stored(good, 'acknowledged', '10'))),
    no('the later of two', good, VISIT, beside(stored(good, 'acknowledged', '8'))),
    no('the earlier of two, verified last', good, VISIT, beside(stored(good, 'pending', '10'))),
    no('a visit of a completed order', good, VISIT, { orders: [stored(good, 'completed')] }, false),
  ]),
  nwf(1002, 'Umówienie nie jest już aktywne', ({ ok, no }) => [
    ok('a confirmed visit', good),
    no('a cancelled visit', good, VISIT, { appointments: [{ ...booked(), status: 'cancelled' }] }, false),
    no('a visit in the past', good, VISIT, { now: '2026-12-29' }, true),
  ]),
  nwf(1003, 'Adres podany przez OA w zamówieniu jest różny od adresu dla podanego ID umówienia', ({ ok, no }) => [
    ok('one address', good),
    no('another flat', good, VISIT, { appointments: [booked({ place: NEXT_DOOR })] }),
  ]),
  nwf(1004, 'Przekroczono maksymalną liczbę stron dokumentów zamówienia', ({ ok, no }) => [
    ok('60 pages', documented('A', 'B'), papers({ pages: 30 }, { pages: 30 })),
    no('61 pages', documented('A', 'B'), '/documents', papers({ pages: 30 }, { pages: 31, type: 'PEL' }), true),
  ]),
  nwf(1005, 'Data nie mieści się w przedziale <min, max>', ({ ok, no }) => [
    ok('the first day', on('2026-12-28T00:00:00+01:00')),
    ok('the last day', on('2027-04-01T12:00:00+02:00')),
    ok('the first day, verified a day later', on('2026-12-28T12:00:00+01:00'), { now: '2026-12-23', ...beside() }),
    no('the next working day', on('2026-12-23T12:00:00+01:00'), DATE, {}, true),
    no('day 101 in Warsaw', on('2027-04-01T22:00:00Z'), DATE),
  ]),
  nwf(1006, 'Zbyt późna godzina wskazana w zamówieniu', ({ ok, no }) => [
    ok('16:00', on('2026-12-29T16:00:00+01:00')),
    no('16:01 in Warsaw', on('2026-12-29T15:01:00Z'), DATE, {}, true),
  ]),
  nwf(1007, 'Istnieje więcej niż jedno CPE w ramach jednego ID łącza', ({ ok, no }) => [
    ok('a swap', changing(line('CPE', 'delete', { id: '200000000103' }), adding('CPE'))),
    no('a second CPE', changing(adding('CPE')), '/orderItem/0/product'),
  ]),
  nwf(1008, 'Produkt STB może być zamówiony jedynie gdy istnieje dostarczony/dostarczany produkt CPE', ({ ok, no }) => [
    ok('an installed CPE', changing(adding('STB'))),
    ok('an ordered CPE', newLine(HOME, [broadband(), one('CPE'), one('STB')])),
    no('a new line with no CPE', newLine(HOME, [broadband(), one('STB')]), '/orderItem/2/product'),
    no('a link with no CPE', changing(adding('STB')), '/orderItem/0/product', {
      products: worldFacts.products.filter(({ id }) => id !== '200000000103'),
    }),
  ]),
  nwf(1009, 'Istnieją zamówienia kolidujące na jeden z produktów/elementów zamówienia', ({ ok, no }) => [
    ok('a completed order', modification, { orders: [stored(modification, 'completed')] }),
    ok('a new line next door', good, { orders: [stored(newLine(NEXT_DOOR))] }),
    no('the same product', modification, '/orderItem/0/product/id', { orders: [stored(modification)] }, false),
    no('the same link', changing(adding('STB')), '/orderItem/0/product', { orders: [stored(modification)] }, true),
    no('the same address', good, PLACE, { orders: [stored(good, 'pending')] }, true),
    no('a rival that leaves its address to the qualification', good, PLACE, { orders: [stored(placeless)] }),
    no('two such orders', placeless, QUALIFICATION, { orders: [stored(placeless)] }),
    ok('such a rival next door', good, {
      orders: [stored(edit(placeless, { '/orderItem/0/qualification/id': 'R' }))],
      qualifications: [qualified(HOME), qualified(NEXT_DOOR, undefined, 'R')],
    }),
    no("a donor's open order", migration(DONORS_PLACE), '/orderItem/0/product', {
      orders: [stored(changing(adding('CPE', '200000000301')))],
    }),
  ]),
  nwf(1010, 'Data przypada na dzień świąteczny/ustawowo wolny od pracy', ({ ok, no }) => [
    ok('a Tuesday', on()),
    no('Epiphany', on('2027-01-06T12:00:00+01:00'), DATE, {}, false),
    no('a Sunday', on('2027-01-03T12:00:00+01:00'), DATE, {}, false),
    no('a Saturday', on('2027-01-02T12:00:00+01:00'), DATE, {}, true),
  ]),
  nwf(1011, 'Opcja prędkości jest niedostępna dla wskazanego adresu', ({ ok, no }) => [
    ok('the fastest', newLine(HOME, [broadband('1G/300M')])),
    no('a faster one', newLine(NO_OUTLET, [broadband('600M/100M')]), '/orderItem/1/product/characteristic/0/value'),
    no(
      'a faster one, by the qualification alone',
      newLine(HOME, [broadband('1G/300M')]),
      '/orderItem/1/product/characteristic/0/value',
      {
        buildings: undefined,
        qualifications: [
          {
            ...qualified(HOME),
            productOfferingQualificationCharacteristic: [{ name: 'maxSpeed', value: '600M/100M' }],
          },
        ],
      },
    ),
  ]),
  nwf(1012, 'Przesłany adres nie został odnaleziony w bazie adresowej', ({ ok, no }) => [
    ok('a known flat', good),
    no('an unknown building', newLine('937474#11937#999#1'), PLACE),
    no('a flat in a house', newLine('937474#11937#131#1'), PLACE),
  ]),
  nwf(1013, 'Adres aktywnej/migrowanej usługi jest różny od adresu tej usługi w bazie adresowej', ({ ok, no }) => [
    ok("the link's address", migration(DONORS_PLACE)),
    no('another address', migration(HOME), PLACE),
  ]),
  nwf(1014, 'Wskazana oferta jest niedostępna dla danego adresu', ({ ok, no }) => [
    ok("the area's offerings", good),
    no(
      "another area's",
      edit(good, { '/orderItem/1/productOffering/id': 'BITSTREAML2_POPC' }),
      '/orderItem/1/productOffering/id',
    ),
    no(
      'XGSPON',
      edit(good, { '/orderItem/0/product/characteristic/0/value': 'XGSPON' }),
      '/orderItem/0/product/characteristic/0/value',
    ),
  ]),
  nwf(1016, 'Inne formalne odrzucenie zamówienia (opis w komunikacie)', ({ ok, no }) => [
    ok('a CPE with an ONT', dated(newLine(HOME, [broadband(), combo]))),
    ok('a waived code', on(), { policy: { review: { waived: ['1016'] } } }),
    ok('a CPE that the technician brings', newLine(HOME, [broadband(), one('CPE')])),
    no(
      'a visit, and a CPE that nobody brings',
      newLine(HOME, [broadband(), combo]),
      '/orderItem/2/product/characteristic/1/value',
    ),
    no('a separate ONT', on(), '/orderItem/2/product', {}, true),
  ]),
  nwf(1017, 'Nie odnaleziono umówienia o podanym identyfikatorze', ({ ok, no }) => [
    ok('a booked visit', good),
    no('an unknown visit', good, VISIT, { appointments: [] }),
    no("another operator's", good, VISIT, { appointments: [booked({ operator: '7' })] }),
  ]),
  nwf(1018, 'Termin umówienia dotyczy innego zamówienia', ({ ok, no }) => [
    ok('a first visit', good),
    no("an order's second visit", good, VISIT, { appointments: [booked({ orderId: '9' })] }),
  ]),
  // Operator 4 has two CPEs, which stand in for SLA services here.
  nwf(1019, 'Przekroczono próg aktywnych usługa SLA', ({ ok, no }) => [
    ok('the last one', changing(adding('CPE')), sla(3)),
    no('one too many', changing(adding('CPE')), '/orderItem/0/product', sla(2), true),
  ]),
  nwf(1020, 'Istnieje więcej niż dziesięć SIM w ramach jednego ID łącza', ({ ok, no }) => [
    ok('ten', sims(10)),
    no('eleven', sims(11), '/orderItem/10/product'),
  ]),
  nwf(1022, 'Status, wynik lub data ważności kwalifikacji o podanym id jest nieprawidłowa', ({ ok, no }) => [
    ok('its last second', good, { now: '2027-01-12T08:59:59+01:00' }),
    no('an expired one', good, QUALIFICATION, { now: '2027-01-12T09:00:00+01:00' }),
    no('an unqualified one', good, QUALIFICATION, {
      qualifications: [{ ...qualified(HOME), qualificationResult: 'unqualified' }],
    }),
    no('a failed one', good, QUALIFICATION, { qualifications: [{ ...qualified(HOME), state: 'terminatedWithError' }] }),
  ]),
  nwf(1023, 'Adresy elementów kwalifikacji wskazanej w zamówieniu są różne”', ({ ok, no }) => {
    const mixed = edit(good, { '/orderItem/2/qualification/id': 'R' });
    const second = (place) => ({ qualifications: [qualified(HOME), qualified(place, undefined, 'R')] });
    return [
      ok('two of one address', mixed, second(HOME)),
      no('two addresses', mixed, '/orderItem/2/qualification/id', second(NEXT_DOOR)),
    ];
  }),
  nwf(1024, 'Adres wskazany w zamówieniu nie zgadza się z adresem z kwalifikacji', ({ ok, no }) => [
    ok('one address', good),
    no('another flat', newLine(NEXT_DOOR), PLACE),
  ]),
  nwf(1025, 'Adres wskazanego umówienia nie zgadza się z adresem z kwalifikacji', ({ ok, no }) => [
    ok('one address', good),
    no('another flat', modification, VISIT, { qualifications: [qualified(LINK_PLACE)] }),
  ]),
  nwf(1026, 'Nie odnaleziono kwalifikacji o podanym ID', ({ ok, no }) => [
    ok('a known one', good),
    no('an unknown one', good, QUALIFICATION, { qualifications: [] }),
    no("another operator's", good, QUALIFICATION, {
      qualifications: [edit(qualified(HOME), { '/relatedParty/0/id': '7' })],
    }),
  ]),
  nwf(
    1027,
    'Wskazana oferta w zamówieniu jest niezgodna z ofertą na odpowiadającej pozycji kwalifikacji',
    ({ ok, no }) => {
      const item = '/orderItem/1/qualification/qualificationItemId';
      return [
        ok('a number for the item', edit(good, { [item]: 2 })),
        no(
          'another offering',
          edit(good, { '/orderItem/1/productOffering/id': 'X' }),
          '/orderItem/1/productOffering/id',
        ),
        no('another item', edit(good, { [item]: '1' }), item, {}, false),
        no('no such item', edit(good, { [item]: '8' }), item, {}, true),
      ];
    },
  ),
  nwf(1028, 'Adres z zamówienia/kwalifikacji nie zgadza się z adresem aktywnej usługi', ({ ok, no }) => [
    ok("the link's address", modification, { qualifications: [qualified(LINK_PLACE)] }),
    no('a qualification of another', modification, QUALIFICATION),
    no(
      'an order for another',
      changing(line('ACCESS', 'delete', { id: LINK, place: good.orderItem[0].product.place })),
      PLACE,
    ),
  ]),
  nwf(
    1029,
    'Jeden lub wiele załączonych do zamówienia dokumentów mają statusy uniemożliwiające ich obsługę',
    ({ ok, no }) => [
      ok('a verified one', documented('A')),
      no('a failed one', documented('A'), DOCUMENT, papers({ lifecycleState: 'failed' })),
      no('a deleted one', documented('A'), DOCUMENT, papers({ lifecycleState: 'deleted' })),
    ],
  ),
  nwf(1030, 'Nieprawidłowy format załączonego pliku. Dopuszczalny format pliku to PDF', ({ ok, no }) => [
    ok('a PDF', documented('A')),
    no('a picture', documented('A'), DOCUMENT, papers({ mimeType: 'image/png' })),
  ]),
  nwf(1031, 'Przekroczono maksymalną liczbę stron pliku', ({ ok, no }) => [
    ok('30 pages', documented('A'), papers({ pages: 30 })),
    no('31 pages', documented('A'), DOCUMENT, papers({ pages: 31 }), true),
  ]),
  nwf(1032, 'Przekroczono maksymalną wartość wielkości pliku', ({ ok, no }) => [
    ok('5 MB', documented('A'), papers({ size: 5_242_880 })),
    no('a byte more', documented('A'), DOCUMENT, papers({ size: 5_242_881 }), true),
  ]),
  nwf(1033, 'Wskazano instację dokumentu, która nie istnieje w ewidencji', ({ ok, no }) => [
    ok('an uploaded one', documented('A')),
    no('an unknown one', documented('A', 'B'), '/documents/1/id'),
    no("another operator's", documented('A'), DOCUMENT, papers({ owner: '7' })),
  ]),
  nwf(1034, 'Załączony do zamówienia dokument ma typ niezgodny z tym procesem', ({ ok, no }) => [
    ok('a contract', documented('A')),
    no("a complaint's document", documented('A'), DOCUMENT, papers({ type: 'DRA' })),
  ]),
  nwf(1035, 'Dokumenty wskazane w zamówieniu przekraczają dopuszczalny limit stron do wydruku', ({ ok, no }) => [
    ok(
      '40 pages, and some not printed',
      documented('A', 'B', 'C'),
      papers({ pages: 20 }, { pages: 20 }, { type: 'PEL' }),
    ),
    no('41 pages', documented('A', 'B'), '/documents', papers({ pages: 20 }, { pages: 21 }), true),
  ]),
  nwf(1036, 'Samoinstalacja wymaga aktywnego gniazdka w bazie gniazdek', ({ ok, no }) => [
    ok('a full outlet', dated(newLine(HOME, [broadband(), combo]))),
    ok('a partial outlet', on(), {
      buildings: worldFacts.buildings.map((each) => ({ ...each, opticalOutlet: 'partial' })),
    }),
    no('no outlet', dated(newLine(NO_OUTLET, [broadband(), combo])), PLACE, {}, false),
  ]),
].flat();
