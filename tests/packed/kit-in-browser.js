// Runs in Chromium. It reaches the parts of the kit that the manual's sample does not: files, notifications and the control API.
import { buildDocument, createMirror, validate } from 'mwdk';
import { createListener } from 'mwdk/http';
import { createMemoryStore } from 'mwdk/memory';
import { createTestKit } from 'mwdk/testing';

function check(actual, expected) {
  if (actual !== expected) throw new Error(`Expected ${expected}, but got ${actual}.`);
}

const mirror = createMirror({ store: createMemoryStore(), operator: '4' });
const { given, simulator, client, fetch } = createTestKit({
  strict: true,
  mirror,
  listener: createListener({ mirror }),
});

const uploaded = await client.documents.upload(
  buildDocument({ operator: '4', type: 'PZO', fileName: 'a.pdf' }),
  new TextEncoder().encode('%PDF-1.4'),
);
const pdf = await client.documents.download(uploaded);
check(new TextDecoder().decode(pdf.subarray(0, 5)), '%PDF-');

const { id } = await given.order('completed', { process: 'migration' });
check((await mirror.get('productOrder', id)).state, 'completed');

const fault = await given.fault();
await simulator.advance({ by: 'P1D' });
check((await client.tickets.get(fault.id)).id, fault.id);
check((await (await fetch('/_sim/clock')).json()).now, '2026-12-23T09:00:00+01:00');
check(validate('POST productOrder', {}).valid, false);

globalThis.document.body.append('passed');
