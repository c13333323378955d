import type { ApiAnswer } from '@mwdk/core';
import type { Context } from 'hono';
import { within } from '../content/network.ts';
import { toResponse } from './content.ts';

/** As @hono/node-server tells it. */
type Connection = { incoming?: { socket?: { destroy?(): void } } } | undefined;

/** Sends an answer, late or not at all if a fault has struck. Whatever the request did is committed by now. */
export async function carry(context: Context, answer: ApiAnswer): Promise<Response> {
  const { latencyMs = 0, drop = false } = answer.network ?? {};
  // A caller that gives up ends the wait.
  if (latencyMs > 0) await within(latencyMs, context.req.raw.signal, () => new Promise(() => {})).catch(() => {});
  if (!drop) return toResponse(answer);
  (context.env as Connection)?.incoming?.socket?.destroy?.();
  // Where there is no socket to close, the caller gets what a gateway says when it is hung up on.
  return new Response(null, { status: 502 });
}
