// These routes are private to the page, and may change with it. The page also calls the public control API.
import { ControlError } from '@mwdk/core';
import { catchUp, type PageCall } from '@mwdk/core/simulator';
import { quote } from '@mwdk/core/wire';
import { CHART_STYLE } from '../chart/style.ts';
import { html, script, style } from './assets.ts';
import { check } from './check.ts';
import type { Query, PageContext } from './context.ts';
import { placeDemoOrder } from './demo.ts';
import { clockView, configView } from './overview.ts';
import { resourcesView, resourceView } from './resources.ts';
import { calendarView } from './slots.ts';
import { notificationsView, requestsView } from './traffic.ts';
import { worldView } from './world.ts';

const views = {
  config: configView,
  clock: clockView,
  resources: resourcesView,
  resource: resourceView,
  calendar: calendarView,
  requests: requestsView,
  notifications: notificationsView,
  world: worldView,
} satisfies Record<string, (context: PageContext, query: Query) => unknown>;

const actions = { check, demo: placeDemoOrder };

type Routes = typeof views & typeof actions;
/** The response type of each route, for the browser's code. */
export type Responses = { [Name in keyof Routes]: Awaited<ReturnType<Routes[Name]>> };

const ICON = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 16 16"><circle cx="8" cy="8" r="5" fill="none" stroke="#3b7ddd" stroke-width="4"/></svg>`;

const files = new Map<string, [type: string, content: string]>([
  ['/', ['text/html', html]],
  ['/page/script.js', ['text/javascript', script]],
  ['/page/style.css', ['text/css', style + CHART_STYLE]],
  ['/page/icon.svg', ['image/svg+xml', ICON]],
]);

// Trusted Types make the browser itself refuse to take any text as markup.
const POLICY =
  "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; base-uri 'none'; " +
  "form-action 'none'; frame-ancestors 'self'; require-trusted-types-for 'script'; trusted-types 'none'";

const answer = (type: string, content: string) =>
  new Response(content, {
    headers: {
      'Content-Type': `${type}; charset=UTF-8`,
      'Content-Security-Policy': POLICY,
      'X-Content-Type-Options': 'nosniff',
      'Cache-Control': 'no-store',
    },
  });

export async function serve(context: PageContext, { method, path, query, read }: PageCall): Promise<Response> {
  const reads = method === 'GET' || method === 'HEAD';
  const file = reads && files.get(path);
  if (file) return answer(...file);

  const name = path.replace(/^\/page\//, '');
  if (!Object.hasOwn(reads ? views : method === 'POST' ? actions : {}, name))
    throw new ControlError(404, `The page has no ${method} ${quote(path)}.`);
  await catchUp(context.engine);
  const result = reads
    ? await views[name as keyof typeof views](context, query)
    : await actions[name as keyof typeof actions](context, await read());
  return answer('application/json', JSON.stringify(result));
}
