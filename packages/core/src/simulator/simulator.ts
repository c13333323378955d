import type { ActivationRecord } from '../apis/activation/kind.ts';
import { listActivations } from '../apis/activation/simulator/listing.ts';
import { indexCatalog } from '../apis/catalog/catalog.ts';
import { createCalendar } from '../base/calendar/calendar.ts';
import { formatInstant, toInstant, type When } from '../base/calendar/time.ts';
import { createInspection, type Inspector } from '../base/lifecycle/inspection.ts';
import { lifecycleNamed } from '../base/lifecycle/resource.ts';
import type { Clock, Ids, Sender, Store } from '../base/ports.ts';
import type { Operation } from '../base/rulebook/operation.ts';
import { hiddenProperty } from '../base/two-builds.ts';
import type { Refusal } from '../base/wire/error.ts';
import { splitCredentials } from '../base/wire/url.ts';
import type { Facts } from '../registry/concepts.ts';
import { resolvePolicy, type PolicyOptions } from '../registry/policy.ts';
import type { ProfileName } from '../registry/profile/names.ts';
import { policyUnder } from '../registry/profile/profile.ts';
import { profileNamed } from '../registry/profile/profiles.ts';
import type { CustomRule } from '../registry/rulebook/custom-rule.ts';
import { resolveRules } from '../registry/rulebook/rulebook.ts';
import { resolveWorld, type WorldOptions } from '../registry/world/world.ts';
import { createClockMoves } from './clock/clock-moves.ts';
import { checkedTimeSettings } from './clock/stored-time.ts';
import { catchUp, type ClockMove } from './clock/timers.ts';
import { createDelivery } from './delivery.ts';
import { changeEndpoints, withoutPasswords, type Endpoints, type EndpointsChange } from './delivery/endpoints.ts';
import { enqueue, listOutbox, resend } from './delivery/outbox.ts';
import { loadNotification, type SentNotification } from './delivery/sent-notification.ts';
import { act, type BackOfficeEvent } from './engine/back-office.ts';
import { indexWorld, type SimulatorConfig } from './engine/config.ts';
import { ControlError } from './engine/control-error.ts';
import { createEngine, type Engine } from './engine/engine.ts';
import { seededIds } from './engine/ids.ts';
import { EVERY } from './engine/records.ts';
import { warningsIn, type SimulatorWarning } from './engine/warnings.ts';
import type { CheckedEvent, EventResult } from './event-types.ts';
import { createFaults, type Faults } from './faults/faults.ts';
import { createRequestHandler, type ApiAnswer, type ApiRequest } from './requests/requests.ts';
import { servicesOf } from './services.ts';

/** The options of `createSimulator`. */
export interface SimulatorOptions {
  /** The store that holds the simulator's state. */
  store: Store;
  /** The clock that simulated time follows. The moves made with `advance` are added to it. */
  clock: Clock;
  /**
   * The time at which the simulator starts, in place of the clock's. Time then stands still unless `speed` is given. A
   * stored state that is later keeps its own time.
   */
  startAt?: When;
  /** Simulated seconds for each second of the clock, up to 86,400. Above 1, call `settle` at least once a second. */
  speed?: number;
  /**
   * The operators, buildings, catalog and lines that exist at the start. A part that is left out is the default
   * world's.
   */
  world?: WorldOptions;
  /** Changes to the default policy, including the level of each rule. */
  policy?: PolicyOptions;
  /** Rules of your own, from `defineCustomRule`. They run after the operation's rules. */
  customRules?: readonly CustomRule[];
  /** The profile of the simulated service. Default: `opl`. A stored state keeps the profile that it began with. */
  profile?: ProfileName;
  /** Posts notifications and service orders to operators' URLs. Without a sender, they are only stored. */
  sender?: Sender;
  /** If true, the back office acts only when you call `act`. Deadlines still pass. */
  manual?: boolean;
  /** If true, the simulator refuses what would be a warning, and sends no more than the specification promises. */
  strict?: boolean;
  /** The same seed and the same calls produce the same ids, and the same faults. */
  seed?: number | string;
  /** The source of ids, such as `uniqueIds(Date)`. Default: ids that follow from `seed`. */
  ids?: Ids;
  /** The URL with which each `href` starts. */
  baseUrl?: string;
  /** An inspector from `@statelyai/inspect`, which then shows each resource as an actor. */
  inspect?: Inspector;
}

/** A simulator of the network owner's service. A control call that is not valid throws a ControlError. */
export interface Simulator {
  /** Answers one request of the API. A refusal is an answer, not an exception. */
  handle(request: ApiRequest): Promise<ApiAnswer>;
  /** Returns the simulated time, as an ISO 8601 date-time. */
  now(): Promise<string>;
  /**
   * Moves time forward, and returns the new time once everything that became due has happened.
   * @example
   * await simulator.advance({ by: 'PT1M' });
   * await simulator.advance({ to: '2027-01-04T08:00:00+01:00' });
   */
  advance(move: ClockMove): Promise<string>;
  /** Runs the timers that are due, and waits for notifications that are being posted. Call it now and then if the clock runs. */
  settle(): Promise<void>;
  /**
   * Acts as the back office. Returns the resource as it is afterwards, or the list of resources that the event made.
   * Where `resource` and `type` are literals, the compiler checks the event's fields and knows the result's type.
   * @example
   * await simulator.act({ resource: 'productOrder', id: order.id, type: 'technicalFailure', code: '2003' });
   */
  act<Resource extends string, Type extends string, Code extends string, const Given>(
    event: CheckedEvent<Resource, Type, Code, Given>,
  ): Promise<EventResult<Resource, Type>>;
  /** Returns notifications, oldest first. They are kept even where no URL is set. */
  notifications(operator?: string, page?: { offset?: number; limit?: number }): Promise<SentNotification[]>;
  /** Posts a notification again, unchanged, and returns its record. One that waits for a retry is tried now. */
  resend(id: string): Promise<SentNotification>;
  /** Returns each request to an operator to activate a device, with its outcome, oldest first. */
  activations(operator?: string): Promise<ActivationRecord[]>;
  /** Returns each kind of warning that accepted requests have raised, oldest first, with its count. It keeps 200 kinds. */
  warnings(): Promise<SimulatorWarning[]>;
  /**
   * Sets the URLs at which the simulator calls an operator, and returns them as they are afterwards. Null removes a
   * URL.
   * @example
   * await simulator.setEndpoints('4', { notificationUrl: 'http://127.0.0.1:3000/notifications' });
   */
  setEndpoints(operator: string, change: EndpointsChange): Promise<Endpoints>;
  /** Makes calls and notifications go wrong on purpose. */
  faults: Faults;
  /** Returns all that the simulator knows, as facts for `validate`. It reads every resource. */
  facts(): Promise<Facts>;
  /** Goes back to the world's first state, and to `startAt` or the clock's own time. */
  reset(): Promise<void>;
}

/** What the adapters need beyond the public surface. */
export interface SimulatorInternals {
  engine: Engine;
  operations: readonly Operation[];
  refuse(refusal: Refusal, operation?: Operation): ApiAnswer;
}

const internals = hiddenProperty<SimulatorInternals>('simulator');

export function internalsOf(simulator: Simulator): SimulatorInternals {
  const found = internals.get(simulator);
  if (!found) throw new TypeError('Expected a simulator, as createSimulator gives it.');
  return found;
}

function configOf(options: SimulatorOptions): SimulatorConfig {
  if (typeof options?.store?.transact !== 'function' || typeof options.clock?.now !== 'function') {
    throw new TypeError(
      'createSimulator needs a store and a clock, such as createMemoryStore() and createManualClock() from mwdk/memory.',
    );
  }
  const profile = profileNamed(options.profile);
  const addCustomRules = resolveRules(profile, options);
  const [policy, world] = [resolvePolicy(policyUnder(profile, options.policy)), resolveWorld(options.world)];
  return {
    profile,
    policy,
    addCustomRules,
    calendar: createCalendar(policy.calendar),
    world,
    catalog: indexCatalog(world.catalog),
    kinds: profile.kinds,
    worldFacts: indexWorld(world),
    ids: options.ids ?? seededIds(options.seed ?? 0),
    baseUrl: splitCredentials(options.baseUrl ?? 'http://127.0.0.1:8646').url.replace(/\/$/, ''),
    manual: options.manual ?? false,
    strict: options.strict ?? false,
  };
}

/**
 * Creates a simulator of the network owner's service. `createServerApp` serves it over HTTP. In tests, `createTestKit`
 * is shorter.
 * @example
 * const simulator = createSimulator({ store: createMemoryStore(), clock: createManualClock('2026-12-22') });
 * await simulator.advance({ by: 'P1D' });
 */
export function createSimulator(options: SimulatorOptions): Simulator {
  const config = configOf(options);
  const startAt = options.startAt === undefined ? undefined : toInstant(options.startAt);
  const timeSettings = checkedTimeSettings({ startAt, speed: options.speed });
  const engine = createEngine(
    options.store,
    options.clock,
    config,
    servicesOf[options.profile ?? 'opl'],
    enqueue,
    timeSettings,
  );
  const requests = createRequestHandler(engine);
  const delivery = createDelivery(engine, options.sender);

  if (options.inspect) {
    const report = createInspection(options.inspect);
    engine.watch(({ kind, before, after, move }) => {
      if (move || !before)
        report({ ...after, kind: kind.name, lifecycle: lifecycleNamed(kind, after.lifecycle), move });
    });
  }

  const simulator: Simulator = {
    handle: requests.handle,
    now: () => engine.now().then(formatInstant),
    advance: createClockMoves(engine, delivery.controlCall),
    settle: () => catchUp(engine).then(delivery.settle),
    act: (event: BackOfficeEvent): Promise<unknown> =>
      delivery.controlCall(async (posts) => {
        await catchUp(engine);
        const resource = await act(engine, event);
        await catchUp(engine);
        // The result of an activation may have changed the resource, so it is read again.
        const { activated } = await posts.drain();
        const kind = activated && config.kinds.find(({ name }) => name === event.resource);
        if (!kind || event.id === undefined) return resource;
        return engine.read(async (work) => (await work.load(kind, String(event.id)))?.body);
      }),
    async notifications(operator, page) {
      await catchUp(engine);
      return (await engine.read((work) => listOutbox(work, operator, page))).items;
    },
    resend: (id) =>
      delivery.controlCall(async (posts) => {
        if (!options.sender) throw new ControlError(409, 'This simulator has no sender, so it posts nothing.');
        await engine.write((work) => resend(work, id));
        await posts.drain();
        return (await engine.read((work) => loadNotification(work, id))) as SentNotification;
      }),
    activations: (operator) => catchUp(engine).then(() => engine.read((work) => listActivations(work, operator))),
    warnings: () => catchUp(engine).then(() => engine.read((work) => warningsIn(work.transaction))),
    setEndpoints: (operator, change) => engine.write((work) => changeEndpoints(work, operator, change)),
    faults: createFaults(engine, requests.operations, options.seed ?? 0),
    async facts() {
      await catchUp(engine);
      const { lines, ...lists } = config.world;
      const facts: Record<string, unknown> = { ...lists, operators: lists.operators.map(withoutPasswords) };
      for (const kind of config.kinds) {
        const resources = await engine.read((work) => work.browse(kind, EVERY));
        facts[kind.table.name] = resources.map((resource) => kind.factOf?.(resource) ?? resource.body);
      }
      return facts;
    },
    reset() {
      delivery.reset();
      return engine.reset();
    },
  };
  internals.set(simulator, { engine, operations: requests.operations, refuse: requests.refuse });
  return simulator;
}
