// Loads the package with both `import` and `require`, and mixes what the two return.
const assert = require('node:assert/strict');

const ENTRIES = ['mwdk', 'mwdk/fp', 'mwdk/http', 'mwdk/memory', 'mwdk/page', 'mwdk/postgres', 'mwdk/testing'];

async function mix(one, other) {
  const mirror = one.createMirror({ store: other.createMemoryStore(), operator: '4' });
  const listener = other.createListener({ mirror });
  const customRules = [
    other.defineCustomRule({
      id: 'Own',
      operation: 'POST productOrder',
      check: ({ now }) => now < 0 && { hint: 'Too early.' },
    }),
  ];
  const kit = one.createTestKit({ strict: true, mirror, listener, customRules });
  const app = other.createServerApp(kit.simulator, { page: other.createPage(kit.simulator) });
  const client = other.createClient({ baseUrl: 'http://localhost', operator: '4', mirror, fetch: app.request });

  const { id } = await kit.given.order('pending.estimate');
  assert.equal((await client.orders.acceptEstimate(id)).state, 'inprogress');
  assert.equal((await mirror.get('productOrder', id)).state, 'inprogress');
  assert.deepEqual((await listener.reconcile(kit.client)).failed, []);

  const isMissing = (error) =>
    error instanceof one.MwdkError && !(error instanceof one.ConnectionError) && error.status === 404;
  await assert.rejects(client.orders.get('1'), isMissing);
  await assert.rejects(kit.simulator.advance({ by: 'soon' }), other.ControlError);

  const post = (path, body) =>
    app.request(path, {
      method: 'POST',
      body,
      headers: { 'Content-Type': 'application/json; charset=UTF-8', TMF_REQUEST_SENDER: '4' },
    });
  assert.equal((await post('/_sim/clock', '{"by":"soon"}')).status, 400);
  assert.equal((await post('/appointmentManagement/v2/appointment', '{')).status, 400);
  assert.ok((await post('/_sim/given/order', '{"state":"pending.rtn"}')).ok);
  for (const path of [`/_sim/page/resource?kind=productOrder&id=${id}`, '/_sim/openapi.json'])
    assert.equal((await app.request(path)).status, 200, path);

  for (const [name, { prototype }] of Object.entries(one).filter(([, value]) => value.prototype instanceof Error))
    assert.ok(Object.create(prototype) instanceof other[name], name);
}

async function main() {
  const required = Object.assign({}, ...ENTRIES.map((entry) => require(entry)));
  const imported = Object.assign({}, ...(await Promise.all(ENTRIES.map((entry) => import(entry)))));
  assert.deepEqual(Object.keys(required).sort(), Object.keys(imported).sort());
  // A Node that can require an ES module loads only that build.
  assert.equal(required.MwdkError === imported.MwdkError, process.features.require_module);

  const hasHolidays = () => Object.keys(require.cache).some((path) => path.includes('node_modules/date-holidays/'));
  assert.equal(hasHolidays(), false);
  imported.createCalendar().isWorkingDay('2026-12-24');
  assert.equal(hasHolidays(), true);

  await mix(required, imported);
  await mix(imported, required);
  console.log(`import and require work together, with ${process.features.require_module ? 'one build' : 'two builds'}`);
}

main();
