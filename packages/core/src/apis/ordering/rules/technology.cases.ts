import { edit } from '../../../base/rulebook/rule-case.fixtures.ts';
import { caseList, lines } from './cases.fixtures.ts';
import {
  facts,
  line,
  newLine,
  order,
  place,
  speedChange,
  stored,
  swapFromCombo,
  technologyChange,
} from './orders.fixtures.ts';

const { cases, post, change } = caseList();
export default cases;

const FIRST = '/product/characteristic/0/value';
const speed = (serviceOption, id = '2') => lines(line(id, 'modify', 'DATA2', { serviceOption }));
const inTechnology = (technology, base) => edit(base, { [`/orderItem/0${FIRST}`]: technology });
const comboUpgrade = order([
  line('1', 'modify', 'ACCESS', { technology: 'XGSPON' }, { of: 'B' }),
  line('2', 'modify', 'DATA2', { serviceOption: '2G/600M' }, { of: 'B-DATA2' }),
]);
const fastCombo = {
  facts: { operators: [edit(facts.operators[0], { '/deviceModels/1/ontTechnologies/-': 'XGSPON' })] },
};

post('ValidateOptionVsTechnology', 'Opcja prędkości niedostępna w danej technologii')
  .accepts('1G on the installed FTTH', speedChange)
  .accepts('8G with a change to XGSPON', technologyChange)
  .refusesEach('2G with FTTH', { [FIRST]: '2G/600M' }, FIRST, ['VLAN_BROADBAND'])
  .refuses(
    '8G on the installed FTTH',
    edit(speedChange, { [`/orderItem/0${FIRST}`]: '8G/1G' }),
    `/orderItem/0${FIRST}`,
  );

const SLOW_ONT = 'Urządzenie ONT nie wspiera zamawianej opcji. Wymagana wymiana ONT i umówienie wizyty PT.';
post('ValidateAccessTerminal', SLOW_ONT)
  .accepts('1G on the installed ONT', speedChange)
  .accepts('8G with a new ONT', technologyChange)
  .accepts('2G on a CPE that does XGSPON', comboUpgrade, fastCombo)
  .accepts('8G with no ONT left', edit(technologyChange, { '/orderItem/3': undefined }))
  .refuses('8G on the installed ONT', order(technologyChange.orderItem.slice(0, 2)), `/orderItem/1${FIRST}`)
  .refuses('2G on a CPE that does only FTTH', comboUpgrade, `/orderItem/1${FIRST}`);
change('ValidateAccessTerminal', SLOW_ONT)
  .accepts('8G with a new ONT', speed('8G/1G'))
  .refuses('8G on the installed ONT', speed('8G/1G', '1'), `/orderItem/0${FIRST}`, {
    current: stored(speedChange, 'inprogress'),
  });

post('ValidateTechnologyModification', 'Zmiana technologii możliwa jest tylko w przypadku zmiany opcji prędkości')
  .accepts('a new speed too', technologyChange)
  .accepts('the same technology', inTechnology('FTTH', order(technologyChange.orderItem.slice(0, 1))))
  .refuses('no broadband line', edit(technologyChange, { '/orderItem/1': undefined }), `/orderItem/0${FIRST}`)
  .refuses('the same speed', edit(technologyChange, { [`/orderItem/1${FIRST}`]: '300M/50M' }), `/orderItem/0${FIRST}`);

post('ValidateTechnologyVsCpe', 'Urządzenie nie wspiera wskazanej technologii')
  .accepts('a plain CPE', technologyChange)
  .accepts('a CPE that does XGSPON', comboUpgrade, fastCombo)
  .accepts(
    "the CPE's ONT turned off",
    edit(comboUpgrade, { '/orderItem/-': { ...swapFromCombo.orderItem[0], id: '3' } }),
  )
  .refuses('a CPE that does only FTTH', comboUpgrade, `/orderItem/0${FIRST}`);

const slowAddress = edit(newLine, { '/orderItem/0/product/place': place('937474#11937#129#1') });
change('ValidateServiceOption', 'Opcja prędkości jest niedostępna dla wskazanego adresu')
  .accepts('1G where 8G is', speed('1G/300M'))
  .accepts("1G at an installed link's address", speed('1G/300M', '1'), { current: stored(speedChange, 'inprogress') })
  .refuses('600M where 300M is', speed('600M/100M'), `/orderItem/0${FIRST}`, {
    current: stored(slowAddress, 'inprogress'),
    assumed: false,
  })
  .refuses('8G in an order for FTTH', speed('8G/1G'), `/orderItem/0${FIRST}`, { assumed: true });
