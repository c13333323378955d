// The entry point `mwdk/page`. Only the request log is loaded at once; the rest waits until the page is opened.
import type { Simulator } from '@mwdk/core';
import { internalsOf, type SimulatorPage } from '@mwdk/core/simulator';
import { RequestLog } from './server/request-log.ts';

export type { SimulatorPage };

/**
 * Creates the page that shows and controls a simulator. Pass it to `createServerApp` as `page`, which serves it at `/_sim/`.
 * @example
 * const app = createServerApp(simulator, { page: createPage(simulator) });
 */
export function createPage(simulator: Simulator): SimulatorPage {
  const { engine, operations } = internalsOf(simulator);
  const log = new RequestLog(simulator);
  return {
    record: (exchange) => log.add(exchange),
    serve: async (call) => (await import('./server/routes.ts')).serve({ simulator, engine, operations, log }, call),
  };
}
