// The kit's givens, `drive` and `pathsThrough`, for tests in any language.
import { ControlError, machines, type Simulator } from '@mwdk/core';
import { LIFECYCLE_OF } from '@mwdk/core/apis';
import type { Lifecycle } from '@mwdk/core/lifecycle';
import { driveRequest, givenRequests } from '@mwdk/core/openapi';
import { lifecycles } from '@mwdk/core/registry';
import { controlInput, internalsOf } from '@mwdk/core/simulator';
import { quote, type Shape } from '@mwdk/core/wire';
import { Hono, type Context } from 'hono';
import { createClient } from '../client/client.ts';
import { MwdkError } from '../client/error.ts';
import { GivenError, KitContext } from '../givens/context.ts';
import { createDriver, type DriveOptions } from '../givens/drive.ts';
import { createGivens, pick } from '../givens/givens.ts';
import { PROCESSES } from '../givens/orders.ts';
import { pathAlong, pathsThrough, type GraphPath } from '../givens/paths.ts';
import { inputOf } from './content.ts';
import { fetchFrom } from './in-process.ts';

type MachineName = keyof typeof machines;

function contextFor(simulator: Simulator, apis: Hono): KitContext {
  const { baseUrl, policy, profile, world } = internalsOf(simulator).engine.config;
  // The app does not have all its routes yet, so it is wrapped on first use.
  let send: ReturnType<typeof fetchFrom> | undefined;
  const fetch = (url: string | URL | Request, init?: RequestInit) => (send ??= fetchFrom(apis, baseUrl))(url, init);
  // The client checks nothing, because only the simulator knows the user's own rules.
  const settings = { baseUrl, fetch, check: false, retryPauseMs: 0, policy: { calendar: policy.calendar } };
  return new KitContext(
    simulator,
    (operator, more) => createClient({ ...settings, operator, profile: profile.name as 'opl', ...more }),
    world.operators[0]?.id ?? '',
  );
}

/** The kit throws a TypeError for a bad argument, and the client an MwdkError for a request that an API refuses. */
function toControlError(error: unknown): unknown {
  if (error instanceof TypeError) return new ControlError(400, error.message);
  if (error instanceof MwdkError) return new ControlError(error.status === 400 ? 400 : 409, error.message);
  return error instanceof GivenError ? new ControlError(409, error.message) : error;
}

function pathOf(name: string, events: readonly string[]): GraphPath {
  const machine = pick('machine', machines, name);
  const lifecycle: Lifecycle = lifecycles[name as MachineName];
  let state: string = lifecycle.initial;
  for (const event of events) {
    const move = lifecycle.step(state, event);
    if (!move) {
      const allowed = lifecycle.moves(state).map((each) => each.event);
      const advice = allowed.length > 0 ? `Use one of: ${allowed.join(', ')}.` : 'That state is final.';
      throw new TypeError(`A ${name} that is ${state} has no event ${quote(event)}. ${advice}`);
    }
    state = move.to;
  }
  return pathAlong(machine, [...events]);
}

/** Returns the options, if each key of their `moves` is an event of the machine. A misspelt one would do nothing. */
function checkedFor({ name, events }: Lifecycle, options: Pick<DriveOptions, 'moves'>): DriveOptions {
  const unknown = Object.keys(options.moves ?? {}).find((event) => !events.includes(event));
  if (unknown === undefined) return options;
  throw new TypeError(`/moves: A ${name} has no event ${quote(unknown)}. Use one of: ${events.join(', ')}.`);
}

/** `apis` serves the simulator's APIs. The givens call it in this process, as an operator would. */
export function createGivenRoutes(simulator: Simulator, apis: Hono): Hono {
  const kit = contextFor(simulator, apis);
  const drive = createDriver(kit);
  const given = createGivens(kit, drive);

  const route =
    <Input>(codec: Shape<Input>, make: (input: Input) => Promise<object>) =>
    async (c: Context) => {
      const input = controlInput(codec, (await inputOf(c)) ?? {}, 'request');
      const { operator } = input as { operator?: string };
      const operators = kit.config.world.operators.map(({ id }) => id);
      if (operator !== undefined && !operators.includes(operator))
        throw new ControlError(400, `There is no operator ${quote(operator)}. Use one of: ${operators.join(', ')}.`);
      try {
        return c.json(await make(input));
      } catch (error) {
        throw toControlError(error);
      }
    };

  const { line, order, ticket, fault, document } = givenRequests;
  return new Hono()
    .post('/given/line', route(line, given.line))
    .post(
      '/given/order',
      route(order, ({ state, ...options }) =>
        given.order(state, checkedFor(lifecycles[PROCESSES[options.process ?? 'newLine']], options)),
      ),
    )
    .post(
      '/given/ticket',
      route(ticket, ({ type = 'fault', state, ...options }) =>
        given.ticket(type, state, checkedFor(LIFECYCLE_OF[type], options)),
      ),
    )
    .post('/given/fault', route(fault, given.fault))
    .post('/given/document', route(document, given.document))
    .all('/given/:name?', () => {
      throw new ControlError(
        404,
        `Use POST with one of: ${Object.keys(givenRequests)
          .map((name) => `/_sim/given/${name}`)
          .join(', ')}.`,
      );
    })
    .post(
      '/drive',
      route(driveRequest, ({ machine, events, ...options }) =>
        drive(pathOf(machine, events), checkedFor(lifecycles[machine as MachineName], options)),
      ),
    )
    .get('/paths/:machine', (c) => {
      const name = c.req.param('machine');
      if (!Object.hasOwn(machines, name))
        throw new ControlError(
          404,
          `There is no machine ${quote(name)}. Use one of: ${Object.keys(machines).join(', ')}.`,
        );
      const paths = pathsThrough(machines[name as MachineName]);
      return c.json(paths.map(({ description, events, outcome }) => ({ description, events, outcome })));
    });
}
