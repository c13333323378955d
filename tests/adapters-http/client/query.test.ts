import { createClient } from 'mwdk/http';
import { expect, test, vi } from 'vitest';

test.each([
  ['7/12/2027/1', '7/12/2027/1'],
  ['a b+c&d#e%2F', 'a%20b%2Bc%26d%23e%252F'],
])('the externalId %s is sent in a query as %s', async (externalId, sent) => {
  const fetch = vi.fn(async () => Response.json([]));
  await createClient({ baseUrl: 'https://opl.test', operator: '4', fetch }).appointments.list({ externalId });
  expect(fetch.mock.calls[0][0]).toBe(`https://opl.test/appointmentManagement/v2/appointment?externalId=${sent}`);
});
