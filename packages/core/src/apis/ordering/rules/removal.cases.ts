import { edit } from '../../../base/rulebook/rule-case.fixtures.ts';
import { caseList } from './cases.fixtures.ts';
import {
  assist,
  broadbandSwap,
  disconnection,
  line,
  named,
  orderPairs,
  stb,
  swapToCombo,
  technologyChange,
  toLine,
  withProduct,
} from './orders.fixtures.ts';

const { cases, post } = caseList();
export default cases;

const without = (base, index) => edit(base, { [`/orderItem/${index}`]: undefined });
const addingBox = edit(disconnection, { '/orderItem/-': line('7', 'add', 'STB', stb) });

post(
  'ValidateDeactivationType',
  'W przypadku deinstalacji produktów wszystkie inne przedmioty zamówienia muszą być deinstalowane, musi byc wskazany tryb deaktywacji i nie mogą zostać wskazane żadne dokumenty',
)
  .accepts('a disconnection', disconnection)
  .accepts('devices alone', assist)
  .refuses('an added line', addingBox, '/orderItem/6/action')
  .refuses('no mode', { ...disconnection, productOrderCharacteristic: orderPairs() }, '/productOrderCharacteristic')
  .refuses('a document', { ...disconnection, documents: named('PZO') }, '/documents');

const RELATED =
  'Przy deinstalacji przedmiotu zamówienia # konieczne jest zdeinstalowanie wszystkich powiązanych produktów';
post('ValidateAllDeletedProductsExists', RELATED)
  .accepts('the whole link', disconnection)
  .accepts('a change of broadband that keeps the devices', broadbandSwap)
  .accepts(
    'leaving a task, which cannot be deleted',
    without(disconnection, 5),
    withProduct('A-STB', { '/productSpecification/productSpecificationType': 'ADDITIONALTASK' }),
  )
  .refuses('ACCESS without its ONT', without(disconnection, 2), '/orderItem/0/product/id')
  .refuses('broadband without its STB', without(disconnection, 5), '/orderItem/1/product/id')
  .refuses('broadband without its ACCESS', without(disconnection, 0), '/orderItem/0/product/id');

post('ValidateAllDeletedVlanVasExists', RELATED)
  .accepts('voice deleted too', broadbandSwap)
  .refuses('voice left behind', without(broadbandSwap, 2), '/orderItem/0/product/id');

post('ValidateAllProductDeleteEquipmentPair', 'Instalacja nowego sprzętu nie jest możliwa')
  .accepts('a disconnection', disconnection)
  .accepts('a swap', swapToCombo)
  .refuses('an STB added in a disconnection', addingBox, '/orderItem/6/action');

const SERIAL = '/orderItem/0/product/characteristic/1/value';
post(
  'ValidateNotAllProductDeleteEquipmentPair',
  'Gdy instalowany jest nowy sprzęt, istniejący musi zostać zdeinstalowany',
)
  .accepts('a swap', swapToCombo)
  .accepts('a disconnection', disconnection)
  .refuses('no IS_TARGETED', edit(swapToCombo, { '/orderItem/1/orderItemRelationship': [] }), '/orderItem/0/action')
  .refuses(
    'an STB in place of a CPE',
    edit(swapToCombo, { '/orderItem/1/product/productSpecification/id': 'STB' }),
    '/orderItem/0/action',
  )
  .refuses('another serial number', edit(swapToCombo, { [SERIAL]: 'S2' }), SERIAL);

post('ValidateIsTargetedOrderItem', 'Dla przedmiotu zamówienia # błędna relacja IS_TARGETED')
  .accepts('a swap', swapToCombo)
  .accepts('a new ONT', technologyChange)
  .refusesEach(
    'an added line',
    { '/orderItemRelationship': [toLine('3', 'IS_TARGETED')] },
    '/orderItemRelationship/0/id',
    ['DEVICE', 'EQUIPMENT'],
  )
  .refuses(
    'a terminated product',
    swapToCombo,
    '/orderItem/1/orderItemRelationship/0/id',
    withProduct('A-CPE', { '/status': 'terminated' }),
  );
