// Runs before every test file. Each answer that a simulator sends over HTTP, and each notification that it stores in
// memory, is validated against the OpenAPI description, so a new operation is covered by its own tests.
import { afterAll, afterEach, expect, vi } from 'vitest';

// Test files share loaded modules, so the wrappers outlive this run of the file.
const watch = vi.hoisted(() => (globalThis[Symbol.for('openapi watch')] ??= { faults: new Set() }));

vi.mock('../../packages/adapters-http/src/server/app.ts', async (original) => {
  const real = await original();
  const { internalsOf } = await import('../../packages/core/src/simulator/simulator.ts');
  const { describeApi } = await import('../../packages/core/src/openapi/description.ts');
  const { createConformance } = await import('./conformance.fixtures.ts');
  const report = (faults) => faults.forEach((fault) => watch.faults.add(fault));

  function createServerApp(simulator, options) {
    const app = real.createServerApp(simulator, options);
    const { operations, engine } = internalsOf(simulator);
    // The description follows from the operations, so simulators that serve the same ones share its compiled schemas.
    const served = operations.map(({ api, method, resource }) => api + method + resource).join();
    const conformance = (watch[served] ??= createConformance(
      describeApi(operations, engine.config.profile, '/', '2026-12-22'),
    ));
    const { fetch } = app;
    app.fetch = async (request, ...rest) => {
      const response = await fetch(request, ...rest);
      report(await conformance.ofResponse(request, response));
      return response;
    };
    watch[`profile ${engine.config.profile.name}`] ??= conformance;
    return app;
  }
  return { ...real, createServerApp };
});

vi.mock('../../packages/adapters-memory/src/memory-store.ts', async (original) => {
  const real = await original();
  const watched = (transaction, state) => ({
    ...transaction,
    put(collection, id, value, index) {
      if (collection === 'simulation' && id === 'world') state.profile = value.profile;
      if (collection === 'notification' && value?.body?.eventType)
        watch[`profile ${state.profile}`]
          ?.ofNotification(JSON.parse(JSON.stringify(value.body)))
          .forEach((fault) => watch.faults.add(fault));
      return transaction.put(collection, id, value, index);
    },
  });
  function createMemoryStore(...options) {
    const store = real.createMemoryStore(...options);
    const state = { profile: 'opl' };
    return { ...store, transact: (work) => store.transact((transaction) => work(watched(transaction, state))) };
  }
  return { ...real, createMemoryStore };
});

function expectNoFaults() {
  const faults = [...watch.faults];
  watch.faults.clear();
  expect(faults, 'what the simulator sent departs from its codecs or routes: see docs/contributing/checks.md').toEqual(
    [],
  );
}

afterEach(expectNoFaults);
afterAll(expectNoFaults);
