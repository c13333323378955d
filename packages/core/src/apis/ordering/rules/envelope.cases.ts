import { edit } from '../../../base/rulebook/rule-case.fixtures.ts';
import { caseList, resume } from './cases.fixtures.ts';
import { assist, disconnection, migration, newLine, order, visit } from './orders.fixtures.ts';

const { cases, post, answer } = caseList();
export default cases;

post('ValidateRecipientExists', 'Brak danych biorcy.')
  .accepts('the sender as the owner', newLine)
  .refuses('another sender', newLine, '/relatedParty/0/id', { sender: '7' });

post('ValidatePossibleFields', 'Atrybut channel jest niedopuszczalny przy wywoływanej operacji')
  .accepts('no channel', newLine)
  .refuses('a channel', { ...newLine, channel: {} }, '/channel');

post('ValidateCategoryDefaultValue', 'Błędna wartość domyślna kategorii')
  .accepts('WHOLESALE', newLine)
  .refuses('RETAIL', { ...newLine, category: 'RETAIL' }, '/category');

post('ValidateOrderSpecification', 'Nieprawidłowa specyfikacja zamówienia')
  .accepts('the active one', newLine)
  .refuses(
    'an older one',
    edit(newLine, { '/productOrderSpecification/id': 'FTTHORD_004' }),
    '/productOrderSpecification/id',
  );

post('ValidateClientExists', 'Brak danych klienta.')
  .accepts('a customer', newLine)
  .refuses('a visit with no customer', edit(newLine, { '/relatedParty/1': undefined }), '/relatedParty');

const NO_LINE = 'W żądaniu nie została przesłana żadna pozycja do utworzenia/modyfikacji';
post('ValidateOrderItemExists', NO_LINE).accepts('lines', newLine).refuses('no line', order([]), '/orderItem');
answer('ValidateOrderItemExists', NO_LINE)
  .accepts('a line with its visit', resume({ id: '1', appointment: visit }))
  .refuses('the state alone', { state: 'inprogress' }, '/orderItem');

post('ValidateOrderItemIdUniqueness', 'Podano nieunikalne identyfikatory pozycji zamówienia.')
  .accepts('distinct ids', newLine)
  .refuses('one id as text and as a number', edit(newLine, { '/orderItem/6/id': 1 }), '/orderItem/6/id');

const [access, , ont] = newLine.orderItem;
post('ValidateRequestedProductsExist2', 'W zamówieniu brak wymaganych produktów: VLAN_BROADBAND.')
  .accepts('a new line', newLine)
  .accepts('devices for a working line', assist)
  .refuses('a new line with no broadband', order([access, ont]), '/orderItem')
  .refuses('a migration with no broadband', edit(migration, { '/orderItem/1': undefined }), '/orderItem')
  .refuses('an ONT alone', order([ont]), '/orderItem', {
    message: 'W zamówieniu brak wymaganych produktów: PRODUCT, VLAN_BROADBAND.',
  });

post('ValidateRequestedQualificationExist', 'W przesłanym żądaniu nie wskazano zasobu kwalifikacji.')
  .accepts('one on every line', newLine)
  .accepts('none in a disconnection', disconnection)
  .refusesEach('none', { '/qualification': undefined }, '/qualification', ['DEVICE']);
