import { createAdaptorServer } from '@hono/node-server';
import { Hono } from 'hono';
import type { Listener } from 'mwdk/http';

export function serverFor(listener: Listener) {
  const app = new Hono();
  app.post('/notifications', (context) => listener.fetch(context.req.raw));
  return createAdaptorServer({ fetch: app.fetch, overrideGlobalObjects: false });
}
