import type { Simulator } from '@mwdk/core';
import { describeApi } from '@mwdk/core/openapi/description.ts';
import { internalsOf } from '@mwdk/core/provider/simulator.ts';
import { nameOf } from '@mwdk/core/rulebook/operation.ts';
import { Refusal, refusal } from '@mwdk/core/wire/error.ts';
import { quote } from '@mwdk/core/wire/json.ts';
import { Hono } from 'hono';
import { basePath } from 'hono/route';
import { readContent, toResponse } from './content.ts';
import { createControlApp } from './control.ts';
import { createGuard, type GuardOptions } from './guard.ts';
import { createRouter } from './routes.ts';

export interface ServerOptions {
  /** Serves the control API at `/_sim`. Default true. */
  control?: boolean;
  /** Who may use `/_sim`. Default: callers on this machine, and no other site's page. */
  guard?: GuardOptions;
  /** Hears of each failure that became a 500. Default: the console. */
  onError?(error: unknown): void;
}

/** The simulator as a Hono app. Mount it with `app.route(path, …)`, or hand its `fetch` to any server. */
export function createServerApp(
  simulator: Simulator,
  { control = true, guard, onError = console.error }: ServerOptions = {},
): Hono {
  const { engine, operations, refuse } = internalsOf(simulator);
  const route = createRouter(operations);
  const noRoute = (path: string) => refusal('NotFound', `Nothing is served at ${quote(path)}.`);

  const app = new Hono();
  // Any other route that steers the simulator must go behind this too.
  const guarded = createGuard(guard);
  if (control) app.use('/_sim/*', guarded).route('/_sim', createControlApp(simulator));
  if (control) {
    app.get('/_sim/openapi.json', (context) => {
      const url = new URL(basePath(context), context.req.url).href.replace(/\/$/, '');
      return context.json(describeApi(operations, engine.setting.kinds, url));
    });
  }

  app.all('*', async (context, next) => {
    const request = context.req.raw;
    const url = new URL(request.url);
    const match = route(request.method, url.pathname.slice(basePath(context).replace(/\/$/, '').length));
    // Not ours: the app that mounts this one may have a route for it.
    if (!match) return next();
    if ('allowed' in match) {
      if (match.allowed.length === 0) throw noRoute(url.pathname);
      const allowed = match.allowed.join(', ');
      return toResponse({
        ...refuse(refusal('MethodNotAllowed', `This path takes ${allowed}.`)),
        headers: { Allow: allowed },
      });
    }
    const answer = await simulator.handle({
      operation: nameOf(match.operation),
      params: match.params,
      query: Object.fromEntries(url.searchParams),
      headers: Object.fromEntries(request.headers),
      read: () => readContent(request, match.operation, engine.setting.policy),
    });
    return toResponse(answer);
  });

  app.notFound((context) => toResponse(refuse(noRoute(context.req.path))));
  app.onError((error) => {
    if (error instanceof Refusal) return toResponse(refuse(error));
    onError(error);
    return toResponse(refuse(refusal('InternalError', 'The simulator failed. Its log has the cause.')));
  });
  return app;
}
