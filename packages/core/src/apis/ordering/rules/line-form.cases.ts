import { edit } from '../../../base/rulebook/rule-case.fixtures.ts';
import { caseList, TYPES } from './cases.fixtures.ts';
import {
  assist,
  broadbandSwap,
  disconnection,
  line,
  migration,
  newLine,
  order,
  place,
  sim,
  slow,
  speedChange,
  swapToCombo,
  task,
} from './orders.fixtures.ts';

const { cases, post } = caseList();
export default cases;

post('ValidateProductForm', 'Dla przedmiotu zamówienia # nieprawidłowo przekazane dane produktu')
  .accepts('added products with no id', newLine)
  .accepts('the right name', edit(speedChange, { '/orderItem/0/product/name': 'oferta regulowana DATA2 3B' }))
  .refusesEach('an added product with an id', { '/product/id': 'A' }, '/product/id')
  .refusesEach('a deletion with no id', { '/action': 'delete' }, '/product/id', ['DEVICE'])
  .refuses('another name', edit(speedChange, { '/orderItem/0/product/name': 'Inna' }), '/orderItem/0/product/name');

post('ValidateOrderItemQuantity', 'Nieprawidłowa wartość pola orderItem.quantity')
  .accepts('1, "1" or none', edit(newLine, { '/orderItem/0/quantity': 1, '/orderItem/1/quantity': '1' }))
  .refusesEach('2', { '/quantity': '2' }, '/quantity');

post('ValidatePlaceDefaultValue', 'Dla przedmiotu zamówienia # błędna wartość domyślna roli miejsca instalacji.')
  .accepts('installationAddress', newLine)
  .refusesEach('another role', { '/product/place': { ...place(), role: 'home' } }, '/product/place/role', [
    'PRODUCT',
    'VLAN_BROADBAND',
  ]);

post('ValidatePlaceNotExists', 'Przedmiot zamówienia # nie może posiadać sekcji place')
  .accepts('a place on ACCESS alone', newLine)
  .refusesEach('a place', { '/product/place': place() }, '/product/place', TYPES.slice(1));

post('ValidateOrderItemAction', 'Dla specyfikacji przedmiotu zamówienia $ nie może wystąpić akcja MODIFY')
  .accepts('deletions', disconnection)
  .refusesEach('modify', { '/action': 'modify' }, '/action', ['DEVICE', 'VLAN_VAS'])
  .refuses('modify on an STB', order([line('1', 'modify', 'STB', {}, { of: 'A-STB' })]), '/orderItem/0/action');

post('ValidateOrderItemActionAdd', 'W przypadku przedmiotu zamówienia o specyfikacji $ możliwa jest jedynie instalacja')
  .accepts('add', newLine)
  .refusesEach('delete', { '/action': 'delete' }, '/action', ['ADDITIONALTASK']);

post(
  'ValidateOrderItemActionAddNotAssist',
  'Dla specyfikacji przedmiotu zamówienia $ może wystąpić tylko akcja ADD i nie może to być zamówienie na asystę.',
)
  .accepts('a SIM with a new line', newLine)
  .refusesEach('delete', { '/action': 'delete' }, '/action', ['ONE_TIME_PRODUCT'])
  .refuses(
    'a SIM with devices alone',
    edit(assist, { '/orderItem/-': line('3', 'add', 'SIM', sim, { at: 'A-DATA2' }) }),
    '/orderItem/2/action',
  );

post(
  'ValidateOrderItemAddProduct',
  'W przypadku instalacji nowych produktów wszystkie pozostałe przedmioty zamówienia muszą posiadać akcję ADD',
)
  .accepts('a new line', newLine)
  .accepts('a swap of devices', swapToCombo)
  .accepts('a deletion in a migration', edit(migration, { '/orderItem/2/action': 'delete' }))
  .refusesEach('a deletion in a new line', { '/action': 'delete' }, '/action', ['DEVICE']);

post(
  'ValidateProductOrderItemSpecificationConsistency',
  'Nie można wskazać dwóch takich samych produktów będących przedmiotem zamówienia w ramach tej samej akcji',
)
  .accepts('two tasks', edit(newLine, { '/orderItem/-': line('8', 'add', 'ADDITIONALTASK', task) }))
  .accepts(
    'DATA2 deleted and added',
    edit(broadbandSwap, { '/orderItem/1': line('2', 'add', 'DATA2', slow, { at: 'A' }) }),
  )
  .refuses(
    'DATA2 added twice',
    edit(newLine, { '/orderItem/-': line('8', 'add', 'DATA2', slow) }),
    '/orderItem/7/product/productSpecification/id',
  );
