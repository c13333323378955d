// Runs in each version of Jest. It reaches the code that loads a dependency late, or that meets objects from outside Jest's sandbox.
const { expect, test } = require('@jest/globals');
const { mkdtempSync } = require('node:fs');
const { exports: entries } = require('mwdk/package.json');
const { buildDocument, createCalendar, createMirror, machines } = require('mwdk');
const { createListener, createServerApp, prepareBatch, SpreadsheetError } = require('mwdk/http');
const { createMemoryStore, openFileStore } = require('mwdk/memory');
const { createPage } = require('mwdk/page');
const { createTestKit, pathsThrough, storeConformance } = require('mwdk/testing');

const SLOW = 120_000;

test.each(Object.keys(entries))('%s loads', (entry) => {
  expect(Object.keys(require(`mwdk${entry.slice(1)}`))).not.toEqual([]);
});

test('the calendar finds its holidays', () => {
  expect(createCalendar().holidayOn('2026-12-24')).toBe('Christmas Eve');
});

test(
  'a listener and a mirror follow an order',
  async () => {
    const mirror = createMirror({ store: createMemoryStore(), operator: '4' });
    const { drive } = createTestKit({ strict: true, mirror, listener: createListener({ mirror }) });
    const [path] = pathsThrough(machines.disconnectionOrder);
    const { id } = await drive(path);
    expect((await mirror.get('productOrder', id)).state).toBe(path.outcome);
  },
  SLOW,
);

test(
  'a document goes up and down as multipart',
  async () => {
    const { client } = createTestKit();
    const document = await client.documents.upload(
      buildDocument({ operator: '4', type: 'PZO', fileName: 'a.pdf' }),
      Buffer.from('%PDF-1.4'),
    );
    expect(Buffer.from(await client.documents.download(document)).toString('latin1')).toMatch(/^%PDF-/);
  },
  SLOW,
);

test(
  'the workbook readers load on first use',
  async () => {
    const emptyZip = Buffer.from(`504b0304${'00'.repeat(26)}`, 'hex');
    const error = await prepareBatch('subjectPriorityLinks', emptyZip).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(SpreadsheetError);
    expect(error.message).not.toMatch(/import|module/i);
  },
  SLOW,
);

test(
  'the page is served',
  async () => {
    const { simulator } = createTestKit();
    const app = createServerApp(simulator, { page: createPage(simulator) });
    expect((await app.request('/_sim/page/resource?kind=product&id=200000000100')).status).toBe(200);
  },
  SLOW,
);

test(
  'the file store passes the checks of a store',
  async () => {
    const store = await openFileStore(`${mkdtempSync('state-')}/state`);
    try {
      for (const { run } of storeConformance) await store.clear().then(() => run(store));
    } finally {
      await store.close();
    }
  },
  SLOW,
);
