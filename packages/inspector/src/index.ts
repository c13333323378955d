// The entry point `mwdk/page`. It loads nothing but the log until somebody opens the page.
import type { Simulator } from '@mwdk/core';
import { internalsOf, type SimulatorPage } from '@mwdk/core/simulator';
import { RequestLog } from './server/request-log.ts';

export type { SimulatorPage };

/** The page that shows and steers a simulator. Give it to `createServerApp` as `page`, which serves it at `/_sim/`. */
export function createPage(simulator: Simulator): SimulatorPage {
  const { engine, operations } = internalsOf(simulator);
  const log = new RequestLog(simulator);
  return {
    record: (exchange) => log.add(exchange),
    serve: async (call) => (await import('./server/routes.ts')).serve({ simulator, engine, operations, log }, call),
  };
}
