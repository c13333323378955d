import { createClient, createServerApp, type Client, type ClientOptions } from '@mwdk/adapters-http';
import { createManualClock, createMemoryStore } from '@mwdk/adapters-memory';
import { createSimulator, type ProfileName, type Simulator, type SimulatorOptions } from '@mwdk/core';
import type { When } from '@mwdk/core/calendar/time.ts';

export interface TestKitOptions<Name extends ProfileName = 'opl'> extends Partial<SimulatorOptions> {
  /** Of both the simulator and the clients. */
  profile?: Name;
  /** Where the clock stands. Default: Tuesday 2026-12-22, 09:00 in Warsaw. */
  now?: When;
}

export interface TestKit<Name extends ProfileName = 'opl'> {
  simulator: Simulator;
  /** The client of the world's first operator: `4` by default. */
  client: Client<Name>;
  clientFor(operator: string, options?: Partial<ClientOptions<Name>>): Client<Name>;
  /** Reaches the simulator's HTTP API with no socket. It takes a path or a whole URL. */
  fetch(url: string, init?: RequestInit): Promise<Response>;
}

/** An isolated simulator and a client for it, in this process. */
export function createTestKit<Name extends ProfileName = 'opl'>({
  now = '2026-12-22T09:00:00+01:00',
  ...options
}: TestKitOptions<Name> = {}): TestKit<Name> {
  const baseUrl = options.baseUrl ?? 'http://127.0.0.1:8646';
  const simulator = createSimulator({ store: createMemoryStore(), clock: createManualClock(now), ...options, baseUrl });
  const app = createServerApp(simulator, { guard: { hosts: [new URL(baseUrl).hostname] } });
  const fetch = async (url: string, init?: RequestInit) => app.fetch(new Request(new URL(url, baseUrl), init));
  const clientFor: TestKit<Name>['clientFor'] = (operator, more) =>
    createClient({ baseUrl, operator, fetch, policy: options.policy, profile: options.profile, ...more });
  return { simulator, client: clientFor(options.world?.operators?.[0]?.id ?? '4'), clientFor, fetch };
}
