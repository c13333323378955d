import { edit } from '../../../base/rulebook/rule-case.fixtures.ts';
import { caseList, lines, TYPES } from './cases.fixtures.ts';
import {
  assist,
  line,
  newLine,
  order,
  sim,
  stb,
  swapToCombo,
  task,
  toLine,
  toProduct,
  voiceAdded,
  withProduct,
  withSpecification,
} from './orders.fixtures.ts';

const { cases, post, change } = caseList();
export default cases;

const AGAINST = 'Produkt będący przedmiotem zamówienia # posiada relację produktową niezgodną z Katalogiem Produktów';
const INSTALLED = '/product/productRelationship';
const extras = [
  ['STB', stb],
  ['POE_INJECTOR', {}],
  ['ADDITIONALTASK', task],
  ['VOIP_UNICAST', {}],
  ['SIM', sim],
];
const relyingOn = (...ids) => order(ids.map((at, index) => line(String(index + 1), 'add', 'STB', stb, { at })));

post('ValidateGivenRelation', AGAINST)
  .accepts('a new line', newLine)
  .accepts('IS_TARGETED between devices', swapToCombo)
  .refusesEach('relying on a SIM', { '/orderItemRelationship': [toLine('7')] }, '/orderItemRelationship/0')
  .refusesEach(
    'IS_TARGETED to a service',
    { '/orderItemRelationship': [toLine('2', 'IS_TARGETED')] },
    '/orderItemRelationship/0',
    ['EQUIPMENT'],
  )
  .refusesEach('RELIES_ON in both ways', { [INSTALLED]: [toProduct('A-DATA2')] }, '/orderItemRelationship/0', [
    'EQUIPMENT',
  ])
  .refuses('an STB that relies on ACCESS', relyingOn('A'), `/orderItem/0${INSTALLED}/0`);
for (const [specification, values] of extras.slice(0, 3)) {
  const relying = (on) => lines(line('8', 'add', specification, values, { on }));
  change('ValidateGivenRelation', AGAINST)
    .accepts(`${specification} on its stored base`, relying(specification === 'POE_INJECTOR' ? '1' : '2'))
    .refuses(`${specification} on a SIM`, relying('7'), '/orderItem/0/orderItemRelationship/0');
}

post('ValidateProductCatalogRequiredRelation', AGAINST)
  .accepts('relations to lines', newLine)
  .accepts('relations to installed products', assist)
  .refusesEach('none', { '/orderItemRelationship': [] }, '/orderItemRelationship', TYPES.slice(1))
  // In the built-in catalog, ACCESS relies on nothing.
  .refuses(
    'none on ACCESS',
    newLine,
    '/orderItem/0/orderItemRelationship',
    withSpecification('ACCESS', { '/reliesOn': ['SIM'] }),
  );

const CORRELATE = 'Przedmiot zamówienia # musi korelować z aktywnym produktem';
post('ValidateOrderItemProductRelation', CORRELATE).accepts('none in a new line', newLine);
for (const [specification, values] of extras) {
  post('ValidateOrderItemProductRelation', CORRELATE)
    .accepts(
      `${specification} for an installed product`,
      order([line('1', 'add', specification, values, { at: 'B-DATA2' })]),
    )
    .refuses(
      `${specification} for nothing`,
      order([line('1', 'add', specification, values)]),
      `/orderItem/0${INSTALLED}`,
    );
}

post('ValidateOrderItemProductRelation2', CORRELATE)
  .accepts("the owner's", assist)
  .refuses("another operator's", relyingOn('C-DATA2'), `/orderItem/0${INSTALLED}/0/product`)
  .refuses(
    'a terminated one',
    assist,
    `/orderItem/0${INSTALLED}/0/product`,
    withProduct('A-DATA2', { '/status': 'terminated' }),
  );

post('ValidateOrderItemProductRelation3', 'Podano relacje do dwóch różnych produktów o takiej samej specyfikacji.')
  .accepts('one product twice', assist)
  .accepts('two specifications', relyingOn('A', 'A-DATA2'))
  .refuses('two of DATA2', relyingOn('A-DATA2', 'B-DATA2'), `/orderItem/1${INSTALLED}/0/product`);

post('ValidateLinkIdOfRelatedProducts', 'Produkty na liniach zamówienia 1, 2 nie są powiązane z jednym ID łącza')
  .accepts('two products of one link', relyingOn('A', 'A-DATA2'))
  .refuses('two links', relyingOn('A', 'B-DATA2'), `/orderItem/1${INSTALLED}/0/product`);

const SPECIFICATION = '/product/productSpecification/id';
post(
  'ValidateProductSpecificationUnique',
  'Przedmiot zamówienia o specyfikacji $ musi być unikalny dla nadrzędnej instancji produktu',
)
  .accepts('voice on a link with none', voiceAdded)
  .refuses(
    'voice on a link that has it',
    edit(voiceAdded, { [`/orderItem/0${INSTALLED}`]: [toProduct('A-DATA2')] }),
    `/orderItem/0${SPECIFICATION}`,
  )
  .refuses(
    'voice twice',
    edit(newLine, { '/orderItem/-': line('8', 'add', 'VOIP_UNICAST') }),
    `/orderItem/7${SPECIFICATION}`,
  );

const unmanaged = (taskTypeId) => order([line('1', 'add', 'ADDITIONALTASK', { taskTypeId }, { at: 'D-IP_UNMANAGED' })]);
post(
  'ValidateIpUnmangedExceptions',
  'W zamówieniach produktu IP_UNMANAGED typ czynności INSTALZAKFTTH nie jest dostępny.',
)
  .accepts('any task with DATA2', newLine)
  .accepts('the home network', unmanaged('MODSIECDOMFTTH'))
  .refuses(
    'another task on an installed one',
    unmanaged('INSTALZAKFTTH'),
    '/orderItem/0/product/characteristic/0/value',
  )
  .refuses(
    'another task on an ordered one',
    edit(newLine, { [`/orderItem/1${SPECIFICATION}`]: 'IP_UNMANAGED' }),
    '/orderItem/5/product/characteristic/0/value',
  );
