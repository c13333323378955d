import { describe, expect, test } from 'vitest';
import { slotAt } from '../../journey.fixtures.ts';
import { byHand, noteSaying, posted } from './by-hand.fixtures.ts';
import { underWay } from './tickets.fixtures.ts';

const subtypeOf = (body) => ({ ...body, '@type': 'OwnTicket', '@baseType': body['@type'] });
const ask = ['requestInformation', { text: 'Kiedy?' }];
const propose = ['proposeSlot', { start: '2026-12-30T14:00:00+01:00' }];

describe("the stored ticket's type selects the validators", () => {
  test.each([
    ['technicalAssist', { appointmentTimeSlot: slotAt('2020-01-05', 8) }, 'Nieprawidłowy slot czasowy'],
    ['fault', { description: 'Inny' }, 'Brak wskazanego zgłoszenia w systemie'],
    ['massFault', { description: 'Inny' }, 'Brak wskazanego zgłoszenia w systemie'],
    ...['complaint', 'financialComplaint'].map((type) => [
      type,
      { attachment: [{ id: '404', '@referredType': 'Attachment' }] },
      'Wskazano instancję dokumentu, która nie istnieje w ewidencji (404)',
    ]),
  ])('a subtype of %s, patched with no @baseType', async (type, fields, message) => {
    const { patch } = await posted(subtypeOf(byHand[type]));
    expect(await patch(fields)).toMatchObject({ status: 422, body: { message } });
  });

  test("the client moves a subtype's visit", async () => {
    const { id, tickets, warned } = await posted(subtypeOf(byHand.technicalAssist));
    const slot = slotAt('2026-12-30', 8);
    expect(await tickets.moveSlot(id, slot)).toMatchObject({ '@type': 'OwnTicket', appointmentTimeSlot: slot });
    expect(await warned()).toEqual([]);
  });
});

describe("an assist's slot", () => {
  test.each([[{ appointmentTimeSlot: byHand.technicalAssist.appointmentTimeSlot }], [{}]])(
    'fails both timing validators once it has begun (%#)',
    async (fields) => {
      const { patch, wait } = await posted(byHand.technicalAssist);
      await wait('2026-12-29T10:30:00+01:00');
      const { status, body } = await patch({ ...fields, note: [noteSaying('Czekamy')] });
      expect([status, body.details.map(({ message }) => message)]).toEqual([
        422,
        ['Data terminu umówienia jest zbyt wczesna', 'Brak możliwości zmiany terminu umówienia'],
      ]);
    },
  );

  test('takes from the stored slot what the patch leaves out', async () => {
    const { patch, warned } = await posted(byHand.technicalAssist);
    const slot = slotAt('2026-12-30', 12);
    expect(await patch({ appointmentTimeSlot: slot })).toMatchObject({
      status: 200,
      body: { appointmentTimeSlot: { '@type': 'TimeSlot', ...slot } },
    });
    expect(await patch({ appointmentTimeSlot: { endDateTime: slot.endDateTime } })).toMatchObject({ status: 200 });
    expect(await patch({ appointmentTimeSlot: { endDateTime: '2026-12-30T16:00:00+01:00' } })).toMatchObject({
      status: 422,
      body: { message: 'Nieprawidłowy slot czasowy' },
    });
    expect(await patch({ appointmentTimeSlot: { '@type': 'Other', ...slot } })).toMatchObject({ body: { code: 24 } });
    expect(await warned()).toEqual([]);
  });
});

test.each([
  ['a resolved fault with no status', 'fault', ['resolve'], { description: 'Inny' }, '/status', [400, 23]],
  ['a resolved mass fault with no status', 'massFault', ['resolve'], {}, '/status', [400, 23]],
  ['a pending complaint with no note', 'complaint', ask, {}, '/note', [400, 23]],
  [
    'a pending assist with no slot',
    'technicalAssist',
    propose,
    { description: 'Inny' },
    '/appointmentTimeSlot',
    [400, 23],
  ],
  ['an answer without the question', 'financialComplaint', ask, { note: [noteSaying('Dziś')] }, '/note', [422, 1]],
  [
    "a confirmation without the provider's note",
    'fault',
    ['resolve', { text: 'Naprawiono' }],
    { status: 'closed', note: [noteSaying('Działa')] },
    '/note',
    [422, 1],
  ],
])('%s is a warning, and is refused under strict', async (_, type, event, fields, pointer, refusal) => {
  const lenient = await posted(byHand[type], [event]);
  expect([(await lenient.patch(fields)).status, await lenient.warned()]).toEqual([200, [pointer]]);
  const { status, body } = await (await posted(byHand[type], [event], { strict: true })).patch(fields);
  expect([status, body.code]).toEqual(refusal);
});

test("the provider's note may be longer than the operator's", async () => {
  const text = 'x'.repeat(2049);
  const { id, tickets, patch, get } = await posted(byHand.fault, [['resolve', { text }]]);
  expect(await patch({ status: 'inprogress', note: [...(await get()).note, noteSaying(text)] })).toMatchObject({
    status: 400,
    body: { code: 24, message: expect.stringContaining('/note/1/text') },
  });
  expect(await tickets.refuseRepair(id, { note: 'Nadal nie działa' })).toMatchObject({
    status: 'inprogress',
    note: [{ text }, { text: 'Nadal nie działa' }],
  });
});

test("a note sent alone with a repair's confirmation is appended", async () => {
  const { id, tickets } = await underWay('fault', { events: [['resolve', { text: 'Naprawiono' }]] });
  const note = [{ '@type': 'Note', author: 'OA', date: '2026-12-22T09:01:00+01:00', text: 'Działa' }];
  expect(await tickets.update(id, { status: 'closed', note })).toMatchObject({
    status: 'closed',
    note: [{ text: 'Naprawiono' }, { text: 'Działa' }],
  });
});
