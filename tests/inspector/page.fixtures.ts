import { Hono } from 'hono';
import { createClient, createServerApp } from 'mwdk/http';
import { createPage } from 'mwdk/page';
import { createTestKit } from 'mwdk/testing';

/** A kit whose server has the page, mounted below `at`. */
export function withPage({ guard = undefined, at = '', ...options } = {}) {
  const { simulator, given } = createTestKit(options);
  const server = createServerApp(simulator, { page: createPage(simulator), guard });
  const app = at ? new Hono().route(at, server) : server;
  const baseUrl = `http://127.0.0.1${at}`;
  const fetch = async (url, init = undefined) => app.request(url.startsWith('/') ? baseUrl + url : url, init);
  const clientFor = (operator, more = {}) =>
    createClient({ baseUrl, operator, fetch, profile: options.profile, ...more });
  const view = async (name, query = {}) => (await fetch(`/_sim/page/${name}?${new URLSearchParams(query)}`)).json();
  const post = async (name, body = undefined) =>
    (await fetch(`/_sim/page/${name}`, { method: 'POST', body: JSON.stringify(body) })).json();
  return { simulator, given, app, fetch, clientFor, client: clientFor('4'), view, post };
}
