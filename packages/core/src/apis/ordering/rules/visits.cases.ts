import { edit } from '../../../base/rulebook/rule-case.fixtures.ts';
import { caseList, resume } from './cases.fixtures.ts';
import {
  assist,
  broadbandSwap,
  disconnection,
  line,
  newLine,
  order,
  orderPairs,
  ref,
  selfInstallation,
  speedChange,
  stored,
  swapFromCombo,
  swapToCombo,
  technologyChange,
  visit,
} from './orders.fixtures.ts';

const { cases, post, answer } = caseList();
export default cases;

const other = ref('Appointment', 'W');
const impossible = { productOrderCharacteristic: orderPairs({ appointmentImpossible: 'true' }) };
const undated = (deactivationType) =>
  edit(disconnection, {
    '/requestedCompletionDate': undefined,
    '/productOrderCharacteristic': orderPairs({ deactivationType }),
  });
const visiting = (base, index) => edit(base, { [`/orderItem/${index}/appointment`]: visit });
const pending = (request) => ({ current: stored(request, 'pending') });
const everyLine = resume(...newLine.orderItem.map(({ id }) => ({ id, appointment: other })));

post(
  'ValidateAppointmentIdOrRequestedCompletionDateExists',
  'Brak oczekiwanej daty zakończenia realizacji zamówienia lub identyfikatora umówienia lub podano oba parametry.',
)
  .accepts('a visit', newLine)
  .accepts('a date', speedChange)
  .accepts('neither on a withdrawal', undated('2'))
  .accepts('neither on an immediate disconnection', undated('3'))
  .refuses('neither on a standard disconnection', undated('1'), '/requestedCompletionDate')
  .refuses('both', visiting(selfInstallation, 0), '/requestedCompletionDate');

post(
  'ValidateAppointmentIdOrAppointmentImpossible',
  'W zamówieniu przesłano jednoczenie id umówienia oraz atrybut „Umówienie niemożliwe”',
)
  .accepts('impossible, with no visit', { ...speedChange, ...impossible })
  .refuses('impossible, with a visit', { ...newLine, ...impossible }, '/productOrderCharacteristic/1/value');

const DIFFER = 'Niezgodne wartości ID umówienia';
post('ValidateAppointmentIdConsistency', DIFFER)
  .accepts(
    'one visit by id and by href',
    edit(newLine, { '/orderItem/1/appointment': { '@referredType': 'Appointment', href: '/appointment/V' } }),
  )
  .refusesEach('another visit', { '/appointment': other }, '/appointment', ['DEVICE']);
answer('ValidateAppointmentIdConsistency', DIFFER)
  .accepts('one visit', everyLine)
  .refuses('two', edit(everyLine, { '/orderItem/1/appointment': visit }), '/orderItem/1/appointment');

const ABSENT = 'Brak identyfikatora umówienia dla przedmiotu zamówienia #';
post('ValidateAppointmentIdExists', ABSENT)
  .accepts('a new line', newLine)
  .accepts('none with deliveryType NONE', selfInstallation)
  .accepts(
    'none if booking was impossible',
    edit({ ...assist, ...impossible }, { '/orderItem/0/appointment': undefined }),
  )
  .accepts(
    'none on an ONT deleted with no swap',
    order([line('1', 'delete', 'ACCESS_TERMINAL', {}, { of: 'A-ACCESS_TERMINAL' })]),
  )
  .refusesEach('none', { '/appointment': undefined }, '/appointment', [
    'DEVICE',
    'EQUIPMENT',
    'ADDITIONALTASK',
    'ONE_TIME_PRODUCT',
  ])
  .refuses(
    'none on a swapped CPE',
    edit(swapToCombo, { '/orderItem/0/appointment': undefined }),
    '/orderItem/0/appointment',
  );
answer('ValidateAppointmentIdExists', ABSENT)
  .accepts('a visit on every line', everyLine)
  .accepts('none with deliveryType NONE', resume({ id: '3' }), pending(selfInstallation))
  .refuses('none on the ONT', resume({ id: '3' }), '/orderItem/0/appointment')
  .refuses('none on the CPE', resume({ id: '4' }), '/orderItem/0/appointment')
  .refuses('none on the SIM', resume({ id: '7' }), '/orderItem/0/appointment')
  .refuses('none on a swapped CPE', resume({ id: '1' }), '/orderItem/0/appointment', pending(swapToCombo));

const PRESENT = 'Dla przedmiotu zamówienia # nie może wystąpić identyfikator umówienia';
post('ValidateAppointmentIdNotExists', PRESENT)
  .accepts('a new line', newLine)
  .accepts('modified ACCESS and a swapped ONT', technologyChange)
  .accepts('a modified CPE', visiting(swapFromCombo, 0))
  .refuses('modified broadband', visiting(speedChange, 0), '/orderItem/0/appointment')
  .refuses('deliveryType NONE', visiting(selfInstallation, 2), '/orderItem/2/appointment')
  .refuses('a deleted service', visiting(disconnection, 0), '/orderItem/0/appointment')
  .refuses('a device deleted with no swap', visiting(disconnection, 3), '/orderItem/3/appointment');
answer('ValidateAppointmentIdNotExists', PRESENT)
  .accepts('added lines', everyLine)
  .accepts('a swapped ONT', resume({ id: '3', appointment: other }), pending(technologyChange))
  .refuses(
    'modified ACCESS',
    resume({ id: '1', appointment: other }),
    '/orderItem/0/appointment',
    pending(technologyChange),
  )
  .refuses(
    'deliveryType NONE',
    resume({ id: '3', appointment: other }),
    '/orderItem/0/appointment',
    pending(selfInstallation),
  )
  .refuses(
    'a deleted service',
    resume({ id: '1', appointment: other }),
    '/orderItem/0/appointment',
    pending(broadbandSwap),
  );

post('ValidateSelfInstallationAppointment', 'Automatyczna aktywacja funkcji ONT wyklucza asystę Partnera Technicznego.')
  .accepts('no visit', selfInstallation)
  .accepts('a visit with no equipmentNetId', newLine)
  .refuses('a visit on another line', visiting(selfInstallation, 0), '/orderItem/0/appointment');

const afterRtn = (request) => ({
  current: stored(request, 'pending', { additionalState: { '@type': 'RTN', code: '2003' } }),
});
answer('ResumptionNeedsVisit', 'Błąd funkcjonalny')
  .accepts('a new visit', resume({ id: '1', appointment: ref('Appointment', 'W') }), afterRtn(newLine))
  .accepts('none after an estimate', resume({ id: '1' }))
  .accepts('none where there never was one', resume({ id: '1' }), afterRtn(selfInstallation))
  .accepts('a device with none, which the sheet refuses', resume({ id: '3' }), afterRtn(newLine))
  .refuses('ACCESS with none', resume({ id: '1' }), '/orderItem/0/appointment', afterRtn(newLine));
