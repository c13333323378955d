import { dictionaries, machines } from 'mwdk';
import { describe, expect, test } from 'vitest';
import { createActor } from 'xstate';
import { FOREIGN_LINK, linksOf, slotAt } from '../../journey.fixtures.ts';
import { announce, announced, opened, TICKETS, underWay } from './tickets.fixtures.ts';

const allowed = ({ act }) => act('noSuchEvent').catch((error) => error.allowed);

const links = async ({ kit, id }) =>
  Object.keys(await linksOf(kit, `${TICKETS}/${id}`)).filter((name) => name !== 'self');

const LATER = '2027-01-12T10:00:00+01:00';
const question = ['requestInformation', { text: 'Kiedy?' }];
const proposal = ['proposeSlot', { start: '2026-12-30T10:00:00+01:00' }];

/** Returns a function that makes a verified ticket, sends it the events, and then runs `then`. */
const after =
  (type, events = [], then = undefined) =>
  async () => {
    const ticket = await underWay(type, { events });
    return { ...ticket, ...(await then?.(ticket)) };
  };
const planElsewhere = async ({ kit }) => ({
  under: (await announce(kit, 'planWork', { lines: [FOREIGN_LINK], start: LATER }))[0].id,
});
const waitUntil = (time) => async (ticket) => void (await ticket.wait(time));
const cancelling = (method) => async (ticket) => void (await ticket.tickets[method](ticket.id, { description: 'Nie' }));

const inputs = ({ under }) => ({
  reject: { code: '1' },
  scheduleVisit: { start: LATER },
  reportRisk: { code: Object.keys(dictionaries.resolutionRisk)[0], until: LATER },
  hold: { under },
  update: { text: 'Prace trwają' },
  requestInformation: { text: 'Kiedy?' },
  postpone: { until: LATER },
  proposeSlot: { start: LATER },
});

const requests = ({ tickets, id }) => ({
  confirm: () => tickets.confirmRepair(id),
  refuse: () => tickets.refuseRepair(id),
  answer: () => tickets.answer(id, { note: 'W piątek' }),
  acceptSlot: () => tickets.acceptSlot(id),
  moveSlot: () => tickets.moveSlot(id, slotAt('2027-01-12', 12)),
  cancel: async () =>
    tickets[(await tickets.get(id)).ticketType === 'fault' ? 'cancelFault' : 'cancelAssist'](id, {
      description: 'Nie',
    }),
});

const REPAIR = ['scheduleVisit', 'reportRisk', 'resolve'];
const ASSIST = ['proposeSlot', 'hold', 'resolve'];

describe.each([
  ['a fault with no outage anywhere', after('fault'), REPAIR, ['cancel']],
  [
    "a fault beside another operator's planned work",
    after('fault', [], planElsewhere),
    [...REPAIR, 'hold'],
    ['cancel'],
  ],
  ['a fault that is being cancelled', after('fault', [], cancelling('cancelFault')), REPAIR, []],
  ['a repaired fault', after('fault', [['resolve']]), ['expire', 'close'], ['confirm', 'refuse']],
  ['a mass fault', after('massFault'), ['update', 'resolve'], []],
  ['a repaired mass fault', after('massFault', [['resolve']]), ['expire'], ['confirm', 'refuse']],
  ['a complaint', after('complaint'), ['requestInformation', 'postpone', 'resolve'], []],
  ['a complaint with a question', after('complaint', [question]), ['escalate', 'expire'], ['answer']],
  ['an escalated complaint', after('financialComplaint', [question, ['escalate']]), ['expire'], ['answer']],
  ['a new assist', () => opened('technicalAssist'), ['verify', 'reject'], ['cancel']],
  [
    'an assist the day before',
    after('technicalAssist', [], waitUntil('2026-12-28T23:59:59+01:00')),
    ASSIST,
    ['moveSlot', 'cancel'],
  ],
  ['an assist on its day', after('technicalAssist', [], waitUntil('2026-12-29T00:00:00+01:00')), ASSIST, ['cancel']],
  ['an assist that is being cancelled', after('technicalAssist', [], cancelling('cancelAssist')), ASSIST, ['moveSlot']],
  [
    'a proposed slot',
    after('technicalAssist', [proposal], waitUntil('2026-12-30T09:59:59+01:00')),
    [],
    ['acceptSlot', 'moveSlot', 'cancel'],
  ],
  [
    'a proposed slot that has begun',
    after('technicalAssist', [proposal], waitUntil(proposal[1].start)),
    [],
    ['moveSlot', 'cancel'],
  ],
  ['a held assist', after('technicalAssist', [['hold']]), ['postpone', 'release'], ['cancel']],
  ["the provider's mass fault", () => announced('openMassFault'), ['update', 'close'], []],
  ['planned work', () => announced('planWork', { start: LATER }), ['start', 'callOff'], []],
])('%s', (_name, make, events, moves) => {
  test('lists what is possible, and all of that is accepted', async () => {
    const ticket = await make();
    expect([(await allowed(ticket)).toSorted(), await links(ticket)]).toEqual([events.toSorted(), moves]);
    for (const event of events) {
      const fresh = await make();
      await expect(fresh.act(event, inputs(fresh)[event]), event).resolves.toMatchObject({ id: fresh.id });
    }
    for (const move of moves) await expect(requests(await make())[move](), move).resolves.toHaveProperty('id');
  });
});

test('a refusal names the guard', async () => {
  const { act } = await after('complaint', [question, ['escalate']])();
  await expect(act('escalate')).rejects.toMatchObject({
    status: 409,
    message: expect.stringContaining('notEscalated'),
  });
});

test.each([
  ['faultTicket', ['capture', 'verify', 'hold', 'cancel'], 'cancelled'],
  ['complaintTicket', ['verify', 'requestInformation', 'escalate', 'escalate', 'expire'], 'resolved'],
  ['assistTicket', ['verify', 'moveSlot', 'proposeSlot', 'acceptSlot', 'cancel'], 'cancelled'],
])('no guard stops a plain actor of %s', (name, events, state) => {
  const actor = createActor(machines[name]).start();
  for (const type of events) {
    expect(actor.getSnapshot().can({ type }), type).toBe(true);
    actor.send({ type });
  }
  expect(actor.getSnapshot().value).toBe(state);
});
