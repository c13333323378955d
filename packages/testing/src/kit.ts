import { createClient, createServerApp, type Client, type ClientOptions } from '@mwdk/adapters-http';
import { KitContext } from '@mwdk/adapters-http/givens/context.ts';
import { createDriver, type Drive } from '@mwdk/adapters-http/givens/drive.ts';
import { createGivens, type Givens } from '@mwdk/adapters-http/givens/givens.ts';
import { fetchFrom } from '@mwdk/adapters-http/server/in-process.ts';
import { createManualClock, createMemoryStore } from '@mwdk/adapters-memory';
import {
  createSimulator,
  type Clock,
  type Mirror,
  type ProfileName,
  type Simulator,
  type SimulatorOptions,
} from '@mwdk/core';
import type { When } from '@mwdk/core/calendar';
import { resolveWorld } from '@mwdk/core/registry';
import { internalsOf } from '@mwdk/core/simulator';
import { senderTo, type Receiver } from './in-process.ts';

/** The options of `createTestKit`. It takes every option of `createSimulator` too. */
export interface TestKitOptions<Name extends ProfileName = 'opl'> extends Partial<SimulatorOptions> {
  /** The profile of both the simulator and the clients. */
  profile?: Name;
  /** The simulator's starting time. Default: Tuesday 2026-12-22, 09:00 in Warsaw. */
  now?: When;
  /** Receives the notifications of the world's first operator, with no socket: a listener, or any app with a `fetch`. */
  listener?: Receiver;
  /** A mirror of the first operator. The kit's clients for that operator store their responses in it. */
  mirror?: Mirror;
}

/** A simulator, a client for it, and helpers that prepare test data. `createTestKit` returns it. */
export interface TestKit<Name extends ProfileName = 'opl'> {
  /** The kit's own simulator. */
  simulator: Simulator;
  /** Simulated time, for the code under test to use in place of `Date`. It follows `simulator.advance`. */
  clock: Clock;
  /** The client of the world's first operator: `4` by default. */
  client: Client<Name>;
  /** Creates a client of this simulator for any operator, with any further options. */
  clientFor(operator: string, options?: Partial<ClientOptions<Name>>): Client<Name>;
  /** Calls the simulator's HTTP API with no socket. It takes a path, a whole URL or a `Request`. */
  fetch(url: string | URL | Request, init?: RequestInit): Promise<Response>;
  /** Creates a line, an order, a ticket or a document through the API, without moving the clock. */
  given: Givens;
  /**
   * Moves a resource along a path of its machine, and returns the resource in its last state.
   * @example
   * const [path] = pathsThrough(machines.faultTicket);
   * if (path) await createTestKit().drive(path, { afterStep: ({ from, to }) => console.log(from, to) });
   */
  drive: Drive;
}

/** Connects the listener. A missing notification URL is added to the world, so that it survives a reset. */
function listenerOptions(listener: Receiver, options: Partial<SimulatorOptions>): Partial<SimulatorOptions> {
  const world = resolveWorld(options.world);
  const [first, ...others] = world.operators;
  if (typeof listener.fetch !== 'function' || !first)
    throw new TypeError('A listener needs a fetch(request), as createListener gives it, and an operator in the world.');
  const { notificationUrl = 'http://operator.test/notifications' } = first;
  return {
    world: { ...world, operators: [{ ...first, notificationUrl }, ...others] },
    sender: senderTo(listener, notificationUrl, options.sender),
  };
}

/**
 * Creates an isolated simulator and a client for it, in this process. It uses no timer, unless a fault adds latency.
 *
 * @example
 * const { given, simulator, client } = createTestKit();
 * const { id } = await given.order('pending.rtn');
 * await simulator.advance({ by: 'P30D' });
 * (await client.orders.get(id)).state; // 'cancelled'
 */
export function createTestKit<Name extends ProfileName = 'opl'>({
  now = '2026-12-22T09:00:00+01:00',
  listener,
  mirror,
  ...options
}: TestKitOptions<Name> = {}): TestKit<Name> {
  const { policy, customRules, profile, baseUrl = 'http://127.0.0.1:8646' } = options;
  const simulator = createSimulator({
    store: createMemoryStore(),
    clock: createManualClock(now),
    ...options,
    ...(listener && listenerOptions(listener, options)),
    baseUrl,
  });
  const fetch = fetchFrom(createServerApp(simulator, { guard: { hosts: [new URL(baseUrl).hostname] } }), baseUrl);
  const clientFor: TestKit<Name>['clientFor'] = (operator, more) => {
    const own = mirror?.operator === operator && { mirror };
    return createClient({ baseUrl, operator, fetch, policy, customRules, profile, retryPauseMs: 0, ...own, ...more });
  };
  const operator = options.world?.operators?.[0]?.id ?? '4';
  if (mirror && mirror.operator !== operator)
    throw new TypeError(`The kit is operator ${operator}'s, but the mirror is operator ${mirror.operator}'s.`);
  const context = new KitContext(simulator, clientFor as TestKit['clientFor'], operator);
  const drive = createDriver(context);
  const clock = { now: internalsOf(simulator).engine.lastKnownTime };
  return {
    simulator,
    clock,
    client: clientFor(operator),
    clientFor,
    fetch,
    given: createGivens(context, drive),
    drive,
  };
}
