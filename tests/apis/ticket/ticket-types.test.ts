import { createTestKit } from 'mwdk/testing';
import { expect, test } from 'vitest';
import { backend, notification } from '../../mirror/backend.fixtures.ts';
import { announce, opened, RESOLVED } from './tickets.fixtures.ts';

test("the provider's mass fault is minor and of low priority, as in every example", async () => {
  expect(await announce(createTestKit(), 'openMassFault')).toMatchObject([{ severity: 'minor', priority: 'low' }]);
});

test.each([
  ['fault', ['1', '2', '21']],
  ['technicalAssist', ['1', '2', '9', '10', '11', '21']],
  ['massFault', ['1001', '1002', '1003']],
])('a %s is rejected only with the RR-FIA codes that are meant for it', async (type, codes) => {
  const { act } = await opened(type);
  if (type !== 'technicalAssist') await act('capture');
  await expect(act('reject', { code: '10001' })).rejects.toThrow(`Use one of: ${codes.join(', ')}.`);
});

test.each(['FaultTicketV1_5', 'MassFaultTicket'])(
  'a mirror knows the time to confirm a repair from the class %s alone',
  async (className) => {
    const { mirror, post } = backend();
    const troubleTicket = { id: '1', '@type': className, '@baseType': 'TroubleTicket', status: 'resolved' };
    await post(notification(RESOLVED, { troubleTicket }));
    expect(await mirror.awaiting()).toMatchObject([{ deadline: { event: 'expire', at: '2026-12-29T00:00:00+01:00' } }]);
  },
);
