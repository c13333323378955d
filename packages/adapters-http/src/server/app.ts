import { UnknownCommitError, type ApiAnswer, type Simulator } from '@mwdk/core';
import { describeApi } from '@mwdk/core/openapi';
import { collectQuery, suggestProfile } from '@mwdk/core/registry';
import { nameOf } from '@mwdk/core/rulebook';
import { internalsOf, type SimulatorPage } from '@mwdk/core/simulator';
import { quote, Refusal, refusal } from '@mwdk/core/wire';
import { Hono, type Context } from 'hono';
import { basePath } from 'hono/route';
import { BodyConsumedError } from '../content/body.ts';
import { NO_ROUTE } from '../content/no-route.ts';
import { callHook } from '../hooks.ts';
import { readContent } from './content.ts';
import { createControlApp } from './control.ts';
import { createCors, type CorsOptions } from './cors.ts';
import { createGuard, type GuardOptions } from './guard.ts';
import { sendAnswer } from './network-faults.ts';
import { createRouter, serves } from './routes.ts';

const HEALTH = '/health';

/** The options of `createServerApp`. */
export interface ServerOptions {
  /** Serves the control API at `/_sim`. Default true. */
  control?: boolean;
  /** Who may use `/_sim`, and a profile's hub. Default: callers on this machine, and no other site's page. */
  guard?: GuardOptions;
  /** Lets the pages of these origins call the APIs from a browser. It never applies to `/_sim`. */
  cors?: CorsOptions;
  /**
   * The simulator's page, from `createPage` in `mwdk/page`. It is served at `/_sim/`, behind the guard, if the control
   * API is.
   */
  page?: SimulatorPage;
  /** Called with each failure that became a 500 or a 502. Default: the console. */
  onError?(error: unknown): void;
}

/** Converts the guard's answer to a Refusal, so that an API's route answers in that API's error format. */
async function guardRefusal(response: Response): Promise<Refusal> {
  const { message } = (await response.json()) as { message: string };
  return response.status === 401
    ? refusal('InvalidCredentials', "Send the server's token, as X-Mwdk-Token or Authorization: Bearer.")
    : refusal('Forbidden', message);
}

/**
 * Creates a Hono app that serves the simulator over HTTP. Mount it with `app.route(path, …)`, or pass its `fetch` to
 * any server.
 * @example
 * const app = createServerApp(simulator, { cors: { origins: ['http://localhost:5173'] } });
 * const response = await app.request('/_sim/openapi.json');
 */
export function createServerApp(
  simulator: Simulator,
  { control = true, guard, cors, page, onError = console.error }: ServerOptions = {},
): Hono {
  const { engine, operations, refuse } = internalsOf(simulator);
  const { profile } = engine.config;
  const route = createRouter(operations);
  const pathOf = (context: Context) =>
    new URL(context.req.url).pathname.slice(basePath(context).replace(/\/$/, '').length);
  const noRoute = (context: Context) => {
    const advice = suggestProfile(profile, (other) => serves(other.operations, pathOf(context)));
    return refusal('NotFound', `${NO_ROUTE} ${quote(context.req.path)}.${advice}`);
  };

  function respond(context: Context, answer: ApiAnswer): Promise<Response> {
    const { senderHeader } = profile.conventions;
    const { method, path } = context.req;
    page?.record({ method, path, sender: senderHeader && context.req.header(senderHeader), answer });
    return sendAnswer(context, answer);
  }

  const app = new Hono();
  // Every route that controls the simulator must be behind this guard.
  const guarded = createGuard(guard);
  if (control) {
    app.use('/_sim/*', guarded).route('/_sim', createControlApp(simulator, app, page));
    app.get('/_sim/openapi.json', async (context) => {
      // A proxy removes its path prefix and its TLS from the request, so only `baseUrl` knows of them.
      const { baseUrl } = engine.config;
      const isProxied = /^https:|\/\/.+\//.test(baseUrl);
      const url = isProxied ? baseUrl : new URL(basePath(context), context.req.url).href.replace(/\/$/, '');
      return context.json(describeApi(operations, profile, url, await simulator.now()));
    });
  }

  app.get(HEALTH, async (context, next) => {
    // The app that mounts this one may have its own route here, and keeps it.
    await next();
    if (context.res.status !== 404) return;
    const isReady = await simulator.now().then(Boolean, () => false);
    // Hono would otherwise copy the headers of the 404.
    context.res = undefined;
    context.res = Response.json(
      { status: isReady ? 'ok' : 'unavailable' },
      { status: isReady ? 200 : 503, headers: { 'Cache-Control': 'no-store' } },
    );
  });

  if (cors !== undefined) {
    const allowOrigins = createCors(cors);
    const isApi = (context: Context) => route('', pathOf(context).replaceAll('%', '_')) !== undefined;
    app.use((context, next) => (isApi(context) ? allowOrigins(context, next) : next()));
  }

  app.all('*', async (context, next) => {
    const request = context.req.raw;
    const url = new URL(request.url);
    const match = route(request.method, pathOf(context));
    // The path belongs to no API, but the app that mounts this one may have a route for it.
    if (!match) return next();
    if ('allowed' in match) {
      if (match.allowed.length === 0) throw noRoute(context);
      const allowed = match.allowed.join(', ');
      return respond(context, {
        ...refuse(refusal('MethodNotAllowed', `This path takes ${allowed}.`), match.sameApi),
        headers: { Allow: allowed },
      });
    }
    if (match.operation.setsCallbackUrl) {
      const stopped = await guarded(context, () => Promise.resolve());
      if (stopped) return respond(context, refuse(await guardRefusal(stopped), match.operation));
    }
    const answer = await simulator.handle({
      operation: nameOf(match.operation),
      params: match.params,
      query: collectQuery(url.searchParams),
      headers: Object.fromEntries(request.headers),
      read: () => readContent(context, match.operation, engine.config.policy),
    });
    return respond(context, answer);
  });

  // A health check passes through here, and must not fill the page's log.
  const isHealthCheck = ({ req }: Context) => req.path === HEALTH && ['GET', 'HEAD'].includes(req.method);
  app.notFound((context) =>
    isHealthCheck(context) ? context.body(null, 404) : respond(context, refuse(noRoute(context))),
  );
  app.onError((error, context) => {
    if (error instanceof Refusal) return respond(context, refuse(error));
    callHook('onError', onError, error);
    // A 500 would tell the caller that nothing has changed.
    if (error instanceof UnknownCommitError)
      return respond(
        context,
        refuse(refusal('BadGateway', 'The store failed while committing. The request may have been carried out.')),
      );
    const hint = error instanceof BodyConsumedError ? error.message : 'The simulator failed. Its log has the cause.';
    return respond(context, refuse(refusal('InternalError', hint)));
  });
  return app;
}
