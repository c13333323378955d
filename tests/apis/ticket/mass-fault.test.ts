import { createTestKit } from 'mwdk/testing';
import { expect, test } from 'vitest';
import { SECOND_LINK } from '../../journey.fixtures.ts';
import { announce, CHANGE, opened, RESOLVED, STATUS, told, underWay } from './tickets.fixtures.ts';

const repaired = () => underWay('massFault', { events: [['resolve']] });

test('1b, 2: it is captured, then passes verification', async () => {
  const { news, wait } = await opened('massFault', { products: undefined });
  await wait('PT1M');
  expect(await news()).toMatchObject(['captured', 'inprogress'].map((status) => told(STATUS, { status })));
});

test('2a: the back office rejects it, with a code of mass faults only', async () => {
  const { act, news } = await opened('massFault', {}, createTestKit({ manual: true }));
  await act('capture');
  await expect(act('reject', { code: '1' })).rejects.toMatchObject({ status: 400 });
  await act('reject', { code: '1003' });
  expect((await news()).at(-1)).toMatchObject(
    told(STATUS, { status: 'rejected', additionalState: { code: '1003', description: 'Mało dokładny opis Awarii' } }),
  );
});

test('3: the provider ties it to another ticket', async () => {
  const { kit, id, act, news } = await underWay('massFault');
  const [cause] = await announce(kit, 'openMassFault', { lines: [SECOND_LINK] });
  await expect(act('update', { dependsOn: '1' })).rejects.toMatchObject({ status: 404 });
  await act('update', { dependsOn: cause.id });
  expect((await news()).at(-1)).toMatchObject(
    told(CHANGE, { id, ticketRelationship: [{ '@type': 'TicketRelationship', id: cause.id, type: 'dependant' }] }),
  );
});

test('4: it is resolved at its expected date', async () => {
  const { get, wait, news } = await underWay('massFault');
  const { expectedResolutionDate } = await get();
  await wait(expectedResolutionDate);
  expect(await news()).toMatchObject([told(RESOLVED, { status: 'resolved', resolutionDate: expectedResolutionDate })]);
});

test('4a: the operator refuses the repair', async () => {
  const { id, tickets, news } = await repaired();
  expect(await tickets.refuseRepair(id, { note: 'Nadal brak sesji' })).toMatchObject({
    status: 'inprogress',
    note: [{ text: 'Nadal brak sesji' }],
  });
  expect(await news()).toEqual([]);
});

test('5: the time to answer runs out', async () => {
  const { wait, news } = await repaired();
  await wait('P7D');
  expect(await news()).toMatchObject([told(STATUS, { status: 'closed', statusChangeReason: 'Zgłoszenie zakończone' })]);
});

test('6: the operator confirms the repair', async () => {
  const { id, tickets, news } = await repaired();
  expect((await tickets.confirmRepair(id)).status).toBe('closed');
  expect(await news()).toEqual([]);
});

test('no task cancels it', async () => {
  const { id, tickets } = await underWay('massFault');
  await expect(tickets.cancelFault(id, { description: 'Pomyłka' })).rejects.toMatchObject({ status: 422 });
});
