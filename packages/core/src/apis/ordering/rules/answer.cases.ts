import { edit } from '../../../base/rulebook/rule-case.fixtures.ts';
import { caseList, resume } from './cases.fixtures.ts';
import { booked, line, newLine, order, place, ref, selfInstallation, stb, stored } from './orders.fixtures.ts';

const { cases, answer } = caseList();
export default cases;

const resumed = resume({ id: '3', appointment: ref('Appointment', 'W') });
const AT_VISIT = '/orderItem/0/appointment';
const newVisit = (more) => ({ facts: { appointments: [booked('V', { status: 'failed' }), booked('W', more)] } });

answer('ValidateProductOrderMwd', 'Aktualizowany zasób został zarejestrowany w innej wersji MWD')
  .accepts('this version', resumed)
  .accepts('a subtype', resumed, {
    current: stored(newLine, 'pending', { '@type': 'Own', '@baseType': 'WHProductOrderV2' }),
  })
  .refuses('the first version', resumed, '', { current: stored(newLine, 'pending', { '@type': 'WHProductOrder' }) });

answer('ValidateProductOrderState', 'Zamówienie jest w innym statusie niż cancelled lub inprogress.')
  .accepts('inprogress', resumed)
  .accepts('cancelled', { state: 'cancelled' })
  .refuses('completed', { state: 'completed' }, '/state')
  .refuses('inProgress', { state: 'inProgress' }, '/state');

answer('OrderAwaitsNoAnswer', 'Błąd funkcjonalny')
  .accepts('a pending order', { state: 'cancelled' })
  .refuses('one in progress', { state: 'cancelled' }, '/state', { current: stored(newLine, 'inprogress') })
  .refuses('a completed one', resumed, '/state', { current: stored(newLine, 'completed') })
  .refuses('one that awaits registration', resumed, '/state', {
    current: stored(newLine, 'pending', { additionalState: { code: '4001' } }),
  });

answer(
  'ValidateOrderItemActionNotExists',
  'W przypadku modyfikacji dotyczącej kosztorysu/RTN dla przedmiotu zamówienia nie może przyjść żadna akcja.',
)
  .accepts('no action', resumed)
  .refuses('the stored action', edit(resumed, { '/orderItem/0/action': 'add' }), '/orderItem/0/action');

answer('ValidateNewAppointmentId', 'Błąd walidacji nowego terminu umówienia')
  .accepts('a confirmed visit at the same address', resumed, newVisit())
  .refuses('an unknown one', resumed, AT_VISIT, { facts: { appointments: [] } })
  .refuses("another operator's", resumed, AT_VISIT, newVisit({ relatedParty: [{ id: '7', role: 'owner' }] }))
  .refuses('a cancelled one', resumed, AT_VISIT, newVisit({ status: 'cancelled' }))
  .refuses('another flat', resumed, AT_VISIT, newVisit({ place: place('937474#11937#127#2') }))
  .refuses('one before the requested date', resumed, AT_VISIT, { current: stored(selfInstallation, 'pending') })
  .refuses('one in the past', resumed, AT_VISIT, { now: '2026-12-29T09:00:00+01:00', assumed: true });

const holding = (id, state) => ({
  facts: {
    orders: [stored(order([line('1', 'add', 'STB', stb, { appointment: ref('Appointment', 'W') })]), state, { id })],
  },
});
answer('ValidateNewAppointmentIdOtherOrderExists', 'Id umówienia wykorzystane w innym zamówieniu')
  .accepts("this order's own", resumed, holding('O', 'pending'))
  .accepts("a rejected order's", resumed, holding('P', 'rejected'))
  .refuses("an open order's", resumed, AT_VISIT, holding('P', 'inprogress'));
