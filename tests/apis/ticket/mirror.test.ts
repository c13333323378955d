import { expect, test } from 'vitest';
import { backend, notification } from '../../mirror/backend.fixtures.ts';
import { RESOLVED } from './tickets.fixtures.ts';

test.each(['FaultTicketV1_5', 'MassFaultTicket'])(
  'a mirror knows the time to confirm a repair from the class %s alone',
  async (className) => {
    const { mirror, post } = backend();
    const troubleTicket = { id: '1', '@type': className, '@baseType': 'TroubleTicket', status: 'resolved' };
    await post(notification(RESOLVED, { troubleTicket }));
    expect(await mirror.awaiting()).toMatchObject([{ deadline: { event: 'expire', at: '2026-12-29T00:00:00+01:00' } }]);
  },
);
