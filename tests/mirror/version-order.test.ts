// Each pair of notifications has one eventTime, and states that can follow each other, so only one field orders them.
import { describe, expect, test } from 'vitest';
import { opened, STATUS } from '../apis/ticket/tickets.fixtures.ts';
import { at, backend, notification } from './backend.fixtures.ts';

describe.each([
  ['in order', (pair) => pair],
  ['in reverse', (pair) => pair.toReversed()],
])('of two notifications that come %s', (_, arrange) => {
  test('the one with the later lastUpdate is the newer', async () => {
    const { post, mirror } = backend();
    const older = { id: '1', description: 'Rano', lastUpdate: at(1) };
    const newer = { id: '1', description: 'Po południu', lastUpdate: at(2) };
    for (const document of arrange([older, newer]))
      await post(notification('DocumentAttributeValueChangeNotification', { document }, 5));
    expect(await mirror.get('document', '1')).toEqual(newer);
  });

  test('the one with the longer statusChange is the newer', async () => {
    const { id, act, wait, tickets } = await opened('fault');
    await wait('PT1M');
    await act('resolve', { code: '12009' });
    const older = await tickets.get(id);
    await tickets.refuseRepair(id);
    const newer = await tickets.get(id);
    expect([older.status, newer.status, newer.lastUpdate]).toEqual(['resolved', 'inprogress', older.lastUpdate]);

    const { post, mirror } = backend();
    for (const troubleTicket of arrange([older, newer])) await post(notification(STATUS, { troubleTicket }, 5));
    expect(await mirror.get('troubleTicket', id)).toEqual(newer);
  });
});
