// What a user wrote stays text, wherever it ends up.
import { buildDocument, createMirror } from 'mwdk';
import { createClient, createListener } from 'mwdk/http';
import { createMemoryStore } from 'mwdk/memory';
import { createTestKit } from 'mwdk/testing';
import { expect, test } from 'vitest';
import { operator } from '../activator/activator.fixtures.ts';
import { pdf } from '../apis/document/pdf.fixtures.ts';
import { draft } from '../apis/ordering/orders.fixtures.ts';
import { mwdk, saved } from '../cli/command.fixtures.ts';
import { silenced } from '../console.fixtures.ts';

const ODD = 'a\r\nForged: 1\x1b[2J\x9b\u202e';
const STEERS = /[^\P{Cc}\n]|\u202e|^Forged/mu;

test("a file's name adds no header, and a file that holds the boundary comes back whole", async () => {
  const { client, fetch } = createTestKit();
  const bytes = Buffer.concat([pdf(), Buffer.from('\r\n--mwdk-part-boundary--\r\n')]);
  const document = await client.documents.upload(
    buildDocument({ operator: '4', type: 'UMO', fileName: `${ODD}".pdf` }),
    bytes,
  );
  const get = (Accept) =>
    fetch(`${document.href}/attachment/${document.attachment[0].id}`, { headers: { TMF_REQUEST_SENDER: '4', Accept } });
  const { headers } = await get('application/pdf');
  expect([headers.has('forged'), headers.get('content-disposition')]).toEqual([
    false,
    expect.stringMatching(/^[ -~]+$/),
  ]);
  const both = await (await get('multipart/mixed')).text();
  expect(both).not.toMatch(/^Forged/m);
  expect(await (await get('multipart/mixed')).text()).toBe(both);
  expect(Buffer.from(await client.documents.download(document))).toEqual(bytes);
});

test.each([[[]], [['--json']]])('mwdk validate %j cannot be made to steer the terminal', async (flags) => {
  const { request } = await draft(createTestKit(), 'newLine');
  const productOrderCharacteristic = [{ ...request.productOrderCharacteristic[0], name: ODD }];
  const { out } = await mwdk('validate', saved({ ...request, productOrderCharacteristic }), ...flags);
  expect(out).toContain('Forged');
  expect(out).not.toMatch(STEERS);
});

test("the listener's log and the client's errors keep to one line", async () => {
  const warn = silenced('warn');
  const listener = createListener({ mirror: createMirror({ store: createMemoryStore(), operator: '4' }) });
  const body = JSON.stringify({
    eventId: 'Forged\u202e',
    eventType: 'Unheard',
    eventTime: '2026-12-22T09:00:00Z',
    event: {},
  });
  await listener.fetch(new Request('http://operator.test/', { method: 'POST', body }));
  const fetch = () => Response.json({ code: 1, reason: 'r', message: ODD }, { status: 422 });
  const error = await createClient({ baseUrl: 'http://opl.test', operator: '4', fetch })
    .orders.get('1')
    .catch((thrown) => thrown);
  for (const line of [warn.mock.calls[0][0], error.message]) {
    expect(line).toContain('Forged');
    expect(line).not.toMatch(STEERS);
  }
});

test("the activator's log keeps to one line", async () => {
  const warn = silenced('warn');
  const { post } = operator({ onProblem: undefined });
  expect((await post({ externalId: 'Forged\u202e' })).status).toBe(400);
  expect(warn.mock.calls[0][0]).toContain('Forged');
  expect(warn.mock.calls[0][0]).not.toMatch(STEERS);
});

test.each([
  { ticketType: 'constructor' },
  { relatedParty: [{ id: { toString: 1 } }] },
  { statusChange: [{ status: 'resolved', changeDate: { toString: 1 } }] },
])('the listener stores a ticket with %j', async (odd) => {
  const listener = createListener({ mirror: createMirror({ store: createMemoryStore(), operator: '4' }) });
  const event = { troubleTicket: { id: '1', ticketType: 'fault', status: 'resolved', ...odd } };
  const eventType = 'TroubleTicketStatusChangeNotification';
  const body = JSON.stringify({ eventId: '1', eventType, eventTime: '2026-12-22T09:00:00Z', event });
  expect((await listener.fetch(new Request('http://operator.test/', { method: 'POST', body }))).status).toBe(200);
});
