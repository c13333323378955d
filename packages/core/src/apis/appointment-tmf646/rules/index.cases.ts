import { casesOf, NOW, worldFacts } from '../../../base/rulebook/rule-case.fixtures.ts';

const options = { profile: 'tmf646', now: NOW, facts: { ...worldFacts, tmfAppointments: [], listeners: [] } };
const at = (day, hour = 10) => ({ startDate: `${day}T${hour}:00:00+01:00`, endDate: `${day}T${hour + 2}:00:00+01:00` });
const customer = { id: 'C', role: 'customer' };
const booking = { category: 'repair', address: { id: 'A' }, relatedParty: [customer], ...at('2026-12-23') };
const stored = (more = {}) => ({ ...booking, id: 'V', state: 'initialized', ...more });
const holding = (...tmfAppointments) => ({ facts: { tmfAppointments } });
const error = (status, message, pointer) => ({ status, message, pointer });
const lifecycle = (pointer) => error(409, 'state lifecycle is not respected', pointer);
const invalid = (pointer) => error(400, `Invalid body field: ${pointer}`, pointer);

function periodCases({ passes, fails }, body) {
  const [today, yesterday] = [
    { ...body, ...at('2026-12-22') },
    { ...body, ...at('2026-12-21') },
  ];
  return [
    ...['TmfStartInFuture', 'TmfEndInFuture', 'TmfPeriod'].map((rule) => passes(rule, 'later today', today)),
    fails('TmfStartInFuture', 'yesterday', yesterday, error(422, 'startDate must not be in the past', '/startDate')),
    fails('TmfEndInFuture', 'yesterday', yesterday, error(422, 'endDate must not be in the past', '/endDate')),
    fails(
      'TmfPeriod',
      'no length',
      { ...today, endDate: today.startDate },
      error(422, 'endDate must be superior to startDate', '/endDate'),
    ),
  ];
}

function slotCases({ passes, fails }, body) {
  const wanted = { ...body, ...at('2026-12-22') };
  const rival = (more) => holding(stored({ id: 'W', ...at('2026-12-22'), ...more }));
  const noSlot = { ...error(422, 'the period is not a slot of the calendar', '/startDate'), assumed: true };
  const booked = error(409, 'appointment on a slot already booked', '/startDate');
  return [
    ...periodCases({ passes, fails }, body),
    passes('TmfSlotOffered', 'today, with no notice', wanted),
    fails('TmfSlotOffered', 'a holiday', { ...body, ...at('2026-12-24') }, noSlot),
    fails('TmfSlotOffered', 'an odd hour', { ...body, ...at('2026-12-23', 11) }, noSlot),
    fails('TmfSlotOffered', 'two years on', { ...body, ...at('2028-12-20') }, noSlot),
    fails('TmfSlotFree', 'a taken slot', wanted, booked, rival()),
    fails(
      'TmfSlotFree',
      'a slot taken by href',
      wanted,
      booked,
      rival({ address: { href: 'https://example.com/address/A' } }),
    ),
    passes('TmfSlotFree', 'a slot that was cancelled', wanted, rival({ state: 'cancelled' })),
    passes('TmfSlotFree', 'another address', wanted, rival({ address: { id: 'B' } })),
  ];
}

const book = casesOf('POST appointment', options);
const patch = casesOf('PATCH appointment', { ...options, current: stored() });
const search = casesOf('POST freeSlot', options);
const read = casesOf('GET appointment', options);
const hub = casesOf('POST hub', options);
const current = (more) => ({ current: stored(more) });
const attachment = [{ href: 'https://example.com/1', description: 'Plan' }];
const callback = 'http://127.0.0.1:1/events';
const registered = (more) => ({ facts: { listeners: [{ id: 'L', callback, query: null }] }, ...more });
const badQuery = (name) => error(400, `Invalid query-string parameter value: ${name}`, '');

export default [
  ...slotCases(book, booking),
  book.passes('TmfAlarmAction', 'an alarm with an action', { ...booking, alarm: true, alarmAction: 'sms' }),
  book.fails(
    'TmfAlarmAction',
    'an action with no alarm',
    { ...booking, alarm: false, alarmAction: 'sms' },
    invalid('/alarmAction'),
  ),
  ...['initialized', 'initialised'].map((state) => book.passes('TmfLifecycle', state, { ...booking, state })),
  ...['state', 'status'].map((field) =>
    book.fails('TmfLifecycle', `${field} missed`, { ...booking, [field]: 'missed' }, lifecycle(`/${field}`)),
  ),

  ...slotCases(patch, {}),
  patch.passes('TmfAlarmAction', 'both at once', { alarm: true, alarmAction: 'sms' }, current({ alarm: false })),
  patch.fails(
    'TmfAlarmAction',
    'an action while the alarm is off',
    { alarmAction: 'sms' },
    invalid('/alarmAction'),
    current({ alarm: false }),
  ),
  patch.passes('TmfLifecycle', 'validating', { state: 'validated' }),
  patch.fails('TmfLifecycle', 'skipping a state', { state: 'attended' }, lifecycle('/state')),
  patch.fails(
    'TmfLifecycle',
    'a change after the end',
    { description: 'x' },
    lifecycle(''),
    current({ state: 'missed' }),
  ),
  patch.passes('TmfPatchableFields', 'fixed fields, unchanged', { id: 'V', address: { id: 'A' } }),
  patch.passes('TmfPatchableFields', 'another team', { relatedParty: [{ id: 'T', role: 'technician' }, customer] }),
  patch.passes(
    'TmfPatchableFields',
    "an attachment's href",
    { attachment: [{ ...attachment[0], href: 'https://example.com/2' }] },
    current({ attachment }),
  ),
  ...['id', 'href', 'externalId', 'creationDate', 'lastUpdate'].map((field) =>
    patch.fails('TmfPatchableFields', field, { [field]: 'other' }, invalid(`/${field}`)),
  ),
  patch.fails('TmfPatchableFields', 'the address', { address: { id: 'B' } }, invalid('/address')),
  patch.fails('TmfPatchableFields', 'removing the address', { address: null }, invalid('/address')),
  patch.fails(
    'TmfPatchableFields',
    'the customer',
    { relatedParty: [{ ...customer, id: 'D' }] },
    invalid('/relatedParty'),
  ),
  patch.fails(
    'TmfPatchableFields',
    "an attachment's description",
    { attachment: [{ ...attachment[0], description: 'Map' }] },
    invalid('/attachment/0/description'),
    current({ attachment }),
  ),

  ...periodCases(search, {
    marketSegment: 'B2C',
    productSpecification: { id: 'P' },
    address: { id: 'A' },
    category: 'repair',
  }),
  ...['TmfAppointmentExists', 'TmfLifecycle'].map((rule) =>
    search.passes(rule, 'an open appointment', { appointmentId: 'V' }, holding(stored())),
  ),
  search.fails(
    'TmfAppointmentExists',
    'an unknown one',
    { appointmentId: 'V' },
    error(404, 'Resource not found', '/appointmentId'),
  ),
  search.fails(
    'TmfLifecycle',
    'a cancelled one',
    { appointmentId: 'V' },
    lifecycle('/appointmentId'),
    holding(stored({ state: 'cancelled' })),
  ),

  read.passes('TmfQuery', 'attributes at any depth', undefined, {
    query: { 'note.date.gte': '2026-12-22', fields: 'address,relatedParty.id' },
  }),
  ...Object.entries({ colour: 'red', address: 'A', 'startDate.gt': 'soon', fields: 'address.colour' }).map(
    ([name, value]) => read.fails('TmfQuery', name, undefined, badQuery(name), { query: { [name]: value } }),
  ),

  hub.passes('TmfListenerQuery', 'two types', {
    callback,
    query: 'eventType=appointmentCreationNotification,appointmentRescheduleNotification',
  }),
  ...['eventType=other', 'state=missed'].map((query) =>
    hub.fails('TmfListenerQuery', query, { callback, query }, invalid('/query')),
  ),
  hub.passes('TmfListenerRoom', 'a second listener', { callback: `${callback}/2` }, registered()),
  hub.fails(
    'TmfListenerRoom',
    'the same again',
    { callback },
    error(409, 'the listener cannot be registered', '/callback'),
    registered(),
  ),
  hub.fails(
    'TmfListenerRoom',
    'a second, where one is the most',
    { callback: `${callback}/2` },
    error(409, 'the listener cannot be registered', ''),
    registered({ policy: { appointment: { tmf646: { listeners: 1 } } } }),
  ),
];
