import type { ApiAnswer } from '@mwdk/core';
import type { Context } from 'hono';
import { within } from '../content/network.ts';
import { toResponse } from './content.ts';

/** The part of `context.env` that @hono/node-server provides. */
type Connection = { incoming?: { socket?: { destroy?(): void } } } | undefined;

/** Sends an answer, or delays or drops it if a fault says so. The request's changes are already committed. */
export async function sendAnswer(context: Context, answer: ApiAnswer): Promise<Response> {
  const { latencyMs = 0, drop = false } = answer.network ?? {};
  // The wait ends early if the caller aborts.
  if (latencyMs > 0) await within(latencyMs, context.req.raw.signal, () => new Promise(() => {})).catch(() => {});
  if (!drop) return toResponse(answer);
  (context.env as Connection)?.incoming?.socket?.destroy?.();
  // If there is no socket to close, the caller gets a 502, as from a gateway whose upstream closed the connection.
  return new Response(null, { status: 502 });
}
