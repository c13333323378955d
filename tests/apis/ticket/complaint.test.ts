import { createTestKit } from 'mwdk/testing';
import { describe, expect, test } from 'vitest';
import { uploadDocument } from '../document/documents.fixtures.ts';
import { CHANGE, INFORMATION, opened, RESOLVED, STATUS, statuses, told, underWay } from './tickets.fixtures.ts';

// Asked on Tuesday 22 December: three working days end with the 29th, and two more with the 31st.
const [ESCALATION, DEADLINE] = ['2026-12-30T00:00:00+01:00', '2027-01-01T00:00:00+01:00'];
const note = { text: 'Pilne', author: 'BOK', date: '2026-12-22' };

describe.each([
  ['complaint', 'DRA', 'Przekroczono maksymalną liczbę stron pliku.'],
  ['financialComplaint', 'DRF', 'Przekroczono maksymalna liczbę stron pliku.'],
])('%s', (type, documentType, tooManyPages) => {
  const asked = () => underWay(type, { note, events: [['requestInformation', { text: 'Kiedy?' }]] });
  const upload = async (kit, pages) => (await uploadDocument(kit, { type: documentType, pages })).attachment[0].id;

  test('2: it passes verification without being captured', async () => {
    const kit = createTestKit();
    const { news, wait } = await opened(type, { attachments: [await upload(kit)] }, kit);
    await news();
    await wait('PT1M');
    expect(await news()).toMatchObject([
      told(STATUS, { status: 'inprogress', statusChangeReason: 'Zgłoszenie procesowane' }),
    ]);
  });

  test('2a: an attachment that is too long rejects it', async () => {
    const kit = createTestKit();
    const { news, wait } = await opened(type, { attachments: [await upload(kit, 51)] }, kit);
    await wait('PT1M');
    expect((await news()).at(-1)).toMatchObject(
      told(STATUS, {
        status: 'rejected',
        additionalState: { '@type': 'Rejection', code: '10002', description: tooManyPages },
      }),
    );
  });

  test('3: a question points at its note', async () => {
    const { id, act, news } = await underWay(type, { note });
    await act('requestInformation', { text: 'Kiedy?' });
    expect(await news()).toMatchObject([
      told(
        INFORMATION,
        {
          status: 'pending',
          statusChangeReason: 'Zgłoszenie oczekuje na informacje',
          note: [{ text: 'Pilne' }, { text: 'Kiedy?' }],
        },
        { fieldPath: 'quest=note[1]', resourcePath: `TroubleTicketManagement/v2/TroubleTicket/${id}` },
      ),
    ]);
  });

  test('3a: the answer, with an attachment, ends the wait', async () => {
    const { kit, id, tickets, news, wait } = await asked();
    const attachment = await upload(kit);
    await news();
    expect(await tickets.answer(id, { note: 'W piątek', attachments: [attachment] })).toMatchObject({
      status: 'inprogress',
      note: [{ text: 'Pilne' }, { text: 'Kiedy?' }, { text: 'W piątek' }],
      attachment: [{ id: attachment }],
    });
    await wait(DEADLINE);
    expect(await news()).toEqual([]);
  });

  test('3a1: silence escalates the question, once', async () => {
    const { news, wait, act } = await asked();
    await wait(ESCALATION);
    expect(await news()).toMatchObject([
      told(INFORMATION, { status: 'pending' }, { fieldPath: 'escalation=note[1]', eventTime: ESCALATION }),
    ]);
    await expect(act('escalate')).rejects.toMatchObject({ status: 409 });
  });

  test('3a1a: the escalation is answered, and a new question starts afresh', async () => {
    const { id, tickets, wait, act, news } = await asked();
    await wait(ESCALATION);
    expect((await tickets.answer(id, { note: 'W piątek' })).status).toBe('inprogress');
    await act('requestInformation', { text: 'W który?' });
    await wait('2027-01-06T12:00:00+01:00');
    expect((await news()).map(({ fieldPath }) => fieldPath)).toEqual([
      'escalation=note[1]',
      'quest=note[3]',
      'escalation=note[3]',
    ]);
  });

  test('3a2: further silence dismisses it', async () => {
    const { id, tickets, news, wait } = await asked();
    await wait(DEADLINE);
    expect((await news()).at(-1)).toMatchObject(
      told(RESOLVED, {
        status: 'resolved',
        resolutionDate: DEADLINE,
        additionalState: { '@type': 'Exit', code: '14002', description: 'Rozpatrzono negatywnie' },
      }),
    );
    await expect(tickets.answer(id, { note: 'Za późno' })).rejects.toMatchObject({ status: 422 });
  });

  test('4: the decision is postponed', async () => {
    const { act, news, wait, get } = await underWay(type);
    const until = '2027-02-01T12:00:00+01:00';
    await expect(act('postpone', { until: '2026-01-01T00:00:00Z' })).rejects.toMatchObject({ status: 400 });
    await act('postpone', { until });
    expect(await news()).toMatchObject([
      told(CHANGE, { expectedResolutionDate: until, additionalState: { '@type': 'Changed', code: '14003' } }),
    ]);
    await wait(until);
    expect(await get()).toMatchObject({ resolutionDate: until, additionalState: { '@type': 'Exit', code: '14001' } });
  });

  test('5: it is partly upheld', async () => {
    const { act, news } = await underWay(type);
    await expect(act('resolve', { code: '14003' })).rejects.toMatchObject({ status: 400 });
    await act('resolve', { code: '14004', grantedAmount: '150.10' });
    expect(await news()).toMatchObject([
      told(RESOLVED, {
        status: 'resolved',
        grantedAmount: '150.10',
        additionalState: { code: '14004', description: 'Reklamacja częściowo uznana' },
      }),
    ]);
  });

  test('6: the provider closes it, and the operator cannot', async () => {
    const { id, tickets, news, wait, get } = await underWay(type, { events: [['resolve']] });
    await expect(tickets.confirmRepair(id)).rejects.toMatchObject({ status: 422 });
    await wait('P1D');
    expect(await news()).toMatchObject([
      told(STATUS, { status: 'closed', statusChangeReason: 'Zgłoszenie zakończone' }),
    ]);
    expect(statuses(await get())).toEqual(['acknowledged', 'inprogress', 'resolved', 'closed']);
  });
});

test('an upheld financial complaint is granted what it claimed', async () => {
  const { act } = await underWay('financialComplaint', {
    amount: '200',
    orders: ['555'],
    period: { from: '2026-11-01', to: '2026-12-01' },
  });
  expect(await act('resolve')).toMatchObject({
    grantedAmount: '200',
    complaintPeriodStart: '2026-11-01T00:00:00+01:00',
  });
});
