import { edit } from '../../../base/rulebook/rule-case.fixtures.ts';
import { caseList, lines } from './cases.fixtures.ts';
import {
  disconnection,
  line,
  newLine,
  pairs,
  speedChange,
  swapFromCombo,
  withSpecification,
} from './orders.fixtures.ts';

const { cases, post, change } = caseList();
export default cases;

const LIST = '/product/characteristic';
const modify = (values) => lines(line('2', 'modify', 'DATA2', values));
const withValue = (index, value) => edit(newLine, { [`/orderItem/1${LIST}/${index}/value`]: value });

post(
  'ValidateProductCharacteristic',
  'Dla przedmiotu zamówienia # błąd walidacji nazwy lub wartości charakterystyk produktu: colour, serviceOption',
)
  .accepts('known ones', newLine)
  .refuses(
    'two speeds',
    edit(newLine, { [`/orderItem/1${LIST}/-`]: pairs({ serviceOption: '8G/1G' })[0] }),
    `/orderItem/1${LIST}/3/value`,
    {
      message: 'Dla przedmiotu zamówienia # błąd walidacji nazwy lub wartości charakterystyk produktu: serviceOption',
      assumed: true,
    },
  )
  .refusesEach(
    'a bad name and a bad value',
    { [LIST]: pairs({ colour: 'red', serviceOption: '1M/1M' }) },
    `${LIST}/0/name`,
    ['VLAN_BROADBAND'],
  );

for (const [id, message] of [
  [
    'ValidateAllRequiredCharacteristicExists',
    'Przedmiot zamówienia # nie posiada wszystkich wymaganych charakterystyk',
  ],
  ['ValidateOrderItemCharacteristicReq', 'Dla przedmiotu zamówienia # brak wymaganej charakterystyki produktu.'],
]) {
  // The built-in catalog requires nothing of an ONT or of voice.
  const demanding = (specification) =>
    withSpecification(specification, { '/characteristics/-': { name: 'colour', required: true } });
  post(id, message)
    .accepts('a new line', newLine)
    .accepts('none on a deletion', disconnection)
    .refusesEach('none', { [LIST]: undefined }, LIST, [
      'PRODUCT',
      'VLAN_BROADBAND',
      'EQUIPMENT',
      'ADDITIONALTASK',
      'ONE_TIME_PRODUCT',
    ])
    .refuses('an ONT with none', newLine, `/orderItem/2${LIST}`, demanding('ACCESS_TERMINAL'))
    .refuses('voice without one', newLine, `/orderItem/4${LIST}`, demanding('VOIP_UNICAST'));
  change(id, message)
    .accepts('a modify line without the speed', modify({ remoteId: 'R-2' }))
    .refuses('an STB with no model', lines(line('8', 'add', 'STB', {}, { on: '2' })), `/orderItem/0${LIST}`);
}

const CONFIGURATION = 'Niepoprawna konfiguracja produktów: classOfService - C1';
post('ValidateCharacteristicRelations', CONFIGURATION)
  .accepts('allowed values', newLine)
  .refusesEach('another class', { [LIST]: pairs({ classOfService: 'C1' }) }, `${LIST}/0/value`, [
    'VLAN_BROADBAND',
    'VLAN_VAS',
  ]);
change('ValidateCharacteristicRelations', CONFIGURATION)
  .accepts('an allowed value', modify({ classOfService: 'C3' }))
  .refuses('another class', modify({ classOfService: 'C1' }), `/orderItem/0${LIST}/0/value`);

const FIXED = 'Dla przedmiotu zamówienia # wskazano zmianę charakterystyki niedostępnej do edycji: vlan';
post('ValidateOrderItemCharacteristicModify', FIXED)
  .accepts('a new speed beside unchanged values', speedChange)
  .accepts("turning a CPE's ONT off", swapFromCombo)
  .refuses('a new VLAN', edit(speedChange, { [`/orderItem/0${LIST}/2/value`]: '12' }), `/orderItem/0${LIST}/2/value`);
change('ValidateOrderItemCharacteristicModify', FIXED)
  .accepts('a new speed', modify({ serviceOption: '1G/300M', pduType: 'Ethernet' }))
  .refuses('a new VLAN', modify({ vlan: '12' }), `/orderItem/0${LIST}/0/value`);

const REMOTE = 'Dla przedmiotu zamówienia # wskazano nieprawidłową wartość remoteId';
post('ValidateRemoteId', REMOTE)
  .accepts('64 characters', withValue(1, 'a'.repeat(64)))
  .accepts('every allowed sign', withValue(1, "!@#$%^&*()-=_+[]{};':|,./<>`~"))
  .refuses('65 characters', withValue(1, 'a'.repeat(65)), `/orderItem/1${LIST}/1/value`)
  .refuses('a Polish letter', withValue(1, 'łącze'), `/orderItem/1${LIST}/1/value`);
change('ValidateRemoteId', REMOTE)
  .accepts('a plain one', modify({ remoteId: 'R-2' }))
  .refuses(
    'a space, on a line with no specification',
    lines({ id: '2', action: 'modify', product: { characteristic: pairs({ remoteId: 'R 2' }) } }),
    `/orderItem/0${LIST}/0/value`,
  );

const VLAN = 'Dla przedmiotu zamówienia # wskazano nieprawidłową wartość customerVlan';
post('ValidateCustomerVlan', VLAN)
  .accepts('4094', withValue(2, '4094'))
  .refuses('4095', withValue(2, '4095'), `/orderItem/1${LIST}/2/value`, { assumed: true })
  .refuses('an exponent', withValue(2, '1e3'), `/orderItem/1${LIST}/2/value`)
  .refuses("one outside the policy's range", newLine, `/orderItem/1${LIST}/2/value`, {
    policy: { orderRules: { customerVlan: { max: 999 } } },
  });
change('ValidateCustomerVlan', VLAN)
  .accepts('1', modify({ customerVlan: '1' }))
  .refuses('0', modify({ customerVlan: '0' }), `/orderItem/0${LIST}/0/value`);
