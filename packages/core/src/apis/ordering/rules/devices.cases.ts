import { edit } from '../../../base/rulebook/rule-case.fixtures.ts';
import { caseList, lines } from './cases.fixtures.ts';
import {
  ontCpe,
  line,
  newLine,
  pairs,
  selfInstallation,
  sim,
  standard,
  stb,
  stored,
  swapFromCombo,
  swapToCombo,
} from './orders.fixtures.ts';

const { cases, post, change } = caseList();
export default cases;

const boxes = (count) =>
  Array.from({ length: count }, (_, index) => line(String(index + 10), 'add', 'STB', stb, { on: '2' }));
const plus = (...more) => ({ ...newLine, orderItem: [...newLine.orderItem, ...more] });
const card = (id) => line(id, 'add', 'SIM', sim, { on: '2' });

const TOO_MANY = 'Istnieje więcej niż 7 produktów o typie specyfikacji DEVICE lub EQUIPMENT w ramach zamówienia';
post('ValidateDeviceEquipmentNumber', TOO_MANY)
  .accepts('seven', plus(...boxes(5)))
  .refuses('eight', plus(...boxes(6)), '/orderItem');
change('ValidateDeviceEquipmentNumber', TOO_MANY)
  .accepts('seven with the stored ones', lines(...boxes(5)))
  .accepts('one in place of a cancelled one', lines(line('10', 'delete', 'STB'), line('20', 'add', 'STB', stb)), {
    current: stored(plus(...boxes(5)), 'inprogress'),
  })
  .refuses('eight with the stored ones', lines(...boxes(6)), '/orderItem');

post('ValidateCPEOrderItemNumber', 'Możliwe jest zainstalowanie tylko jednego produktu o specyfikacji CPE')
  .accepts('one deleted and one added', swapToCombo)
  .refuses('two added', plus(line('8', 'add', 'CPE', standard)), '/orderItem/7');

const ONE_SIM = 'Możliwe jest zainstalowanie tylko jednego produktu o specyfikacji SIM';
post('ValidateSIMOrderItemNumber2', ONE_SIM)
  .accepts('one', newLine)
  .refuses('two', plus(card('8')), '/orderItem/7');
change('ValidateSIMOrderItemNumber2', ONE_SIM)
  .accepts('one', lines(card('8')))
  .refuses('two', lines(card('8'), card('9')), '/orderItem/1');

const bothAdded = edit(newLine, { '/orderItem/3/product/characteristic': pairs(ontCpe) });
post('ValidateONTOrderItem', 'Funkcja ONT może być realizowana tylko przez jedno urządzenie')
  .accepts('an ONT and a plain CPE', newLine)
  .accepts('a CPE in place of the ONT', swapToCombo)
  .refuses('both added', bothAdded, '/orderItem/3/product/characteristic/1/value');

post('ValidateONTPRM2', 'Nieprawidłowa ilość urządzeń z funkcją ONT')
  .accepts('the ONT deleted', swapToCombo)
  .accepts("the CPE's ONT turned off", swapFromCombo)
  .refuses('both added', bothAdded, '/orderItem/3')
  .refuses('the ONT left in place', edit(swapToCombo, { '/orderItem/2': undefined }), '/orderItem/1')
  .refuses("the CPE's ONT left on", edit(swapFromCombo, { '/orderItem/0': undefined }), '/orderItem/0');

post('ValidateEquipmentNetIdExist', 'Wymagany numer GPON')
  .accepts('self-installation with one', selfInstallation)
  .accepts('none with a technician', swapToCombo)
  .refuses(
    'self-installation with none',
    edit(selfInstallation, { '/orderItem/2/product/characteristic/3': undefined }),
    '/orderItem/2/product/characteristic',
  )
  .refuses(
    'turning the ONT on with none',
    edit(swapFromCombo, { '/orderItem/0/product/characteristic/0/value': 'true' }),
    '/orderItem/0/product/characteristic',
  );
