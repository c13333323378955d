import { edit } from '../../../base/rulebook/rule-case.fixtures.ts';
import { caseList, lines } from './cases.fixtures.ts';
import { facts, line, newLine, speedChange, stb } from './orders.fixtures.ts';

const { cases, post, change } = caseList();
export default cases;

const SPECIFICATION = '/product/productSpecification';
const box = line('8', 'add', 'STB', stb, { on: '2' });
const boxWith = (pointer, value) => lines(edit(box, { [pointer]: value }));

const UNKNOWN = 'Przedmiot zamówienia # jest niezgodny z Katalogiem Produktów';
post('ValidateProductSpecification', UNKNOWN)
  .accepts('known ones', newLine)
  .accepts("the installed product's own", speedChange)
  .refusesEach('an unknown one', { [`${SPECIFICATION}/id`]: 'ONT' }, `${SPECIFICATION}/id`, ['DEVICE'])
  .refuses(
    "another than the installed product's",
    edit(speedChange, { '/orderItem/0/product/id': 'A-CPE' }),
    `/orderItem/0${SPECIFICATION}/id`,
  );
change('ValidateProductSpecification', UNKNOWN)
  .accepts('a known one', lines(box))
  .refuses('an unknown one', boxWith(`${SPECIFICATION}/id`, 'TV'), `/orderItem/0${SPECIFICATION}/id`)
  .refuses("another than the stored line's", lines(line('4', 'delete', 'STB')), `/orderItem/0${SPECIFICATION}/id`);

const NAME = 'Dla przedmiotu zamówienia # błędna nazwa specyfikacji produktu';
post('ValidateProductSpecificationName', NAME)
  .accepts('the right one, or none', edit(newLine, { [`/orderItem/3${SPECIFICATION}/name`]: 'Modem' }))
  .refusesEach('another', { [`${SPECIFICATION}/name`]: 'Inna' }, `${SPECIFICATION}/name`);
change('ValidateProductSpecificationName', NAME)
  .accepts('the right one', boxWith(`${SPECIFICATION}/name`, 'Urządzenie Set-Up-Box'))
  .refuses('another', boxWith(`${SPECIFICATION}/name`, 'Inna'), `/orderItem/0${SPECIFICATION}/name`);

const VERSION = 'Dla przedmiotu zamówienia # błędna wersja specyfikacji produktu';
post('ValidateProductSpecificationVersion', VERSION)
  .accepts('leading zeros', edit(newLine, { [`/orderItem/0${SPECIFICATION}/version`]: '001' }))
  .refusesEach('another', { [`${SPECIFICATION}/version`]: '2' }, `${SPECIFICATION}/version`, ['PRODUCT']);
change('ValidateProductSpecificationVersion', VERSION)
  .accepts('the right one', boxWith(`${SPECIFICATION}/version`, '1'))
  .refuses('another', boxWith(`${SPECIFICATION}/version`, '2'), `/orderItem/0${SPECIFICATION}/version`);

const OFFERING = 'Dla przedmiotu zamówienia # błędny identyfikator oferty';
post('ValidateOfferingId', OFFERING)
  .accepts('known ones', newLine)
  .refusesEach('an unknown one', { '/productOffering/id': 'NONE' }, '/productOffering/id');
change('ValidateOfferingId', OFFERING)
  .accepts('a known one', lines(box))
  .refuses('an unknown one', boxWith('/productOffering/id', 'NONE'), '/orderItem/0/productOffering/id');

post('ValidateOfferingName', 'Dla przedmiotu zamówienia # błędna nazwa oferty')
  .accepts('the right one, or none', edit(newLine, { '/orderItem/6/productOffering/name': 'oferta FERC SIM' }))
  .refusesEach('another', { '/productOffering/name': 'Inna' }, '/productOffering/name');

const MISFIT = 'Wskazana w pozycji # oferta nie jest dostępna dla tej specyfikacji produktu';
post('ValidateProductSpecificationAndOffering', MISFIT)
  .accepts('their own', newLine)
  .refusesEach("an STB's", { '/productOffering/id': 'STB_3B' }, '/productOffering/id', ['EQUIPMENT']);
change('ValidateProductSpecificationAndOffering', MISFIT)
  .accepts('its own', lines(box))
  .refuses("a CPE's", boxWith('/productOffering/id', 'CPE_3B'), '/orderItem/0/productOffering/id');

const holding = (offerings) => ({ facts: { operators: [{ ...facts.operators[0], offerings }] } });
const held = newLine.orderItem.map(({ productOffering }) => productOffering.id);
const contract = post('ValidateProductOffering', 'Dla przedmiotu zamówienia # oferta nie występuje na aktywnej umowie.')
  .accepts('a contract for all', newLine)
  .accepts('a contract for just these', newLine, holding(held));
for (const [index, offering] of held.entries())
  contract.refuses(
    `one without ${offering}`,
    newLine,
    `/orderItem/${index}/productOffering/id`,
    holding(held.toSpliced(index, 1)),
  );
