import type { Sender } from '@mwdk/core';
import { JSON_TYPE, withCharset } from '../content/media-type.ts';

export interface HttpSenderOptions {
  fetch?: typeof fetch;
  /** Default 5000. */
  timeoutMs?: number;
}

/** Lets a simulator post to operators' URLs. It follows no redirect. */
export function createHttpSender({ fetch: send = fetch, timeoutMs = 5000 }: HttpSenderOptions = {}): Sender {
  return {
    async post({ url, headers, body }) {
      const response = await send(url, {
        method: 'POST',
        headers: { 'Content-Type': withCharset(JSON_TYPE), ...headers },
        body: JSON.stringify(body),
        redirect: 'manual',
        signal: AbortSignal.timeout(timeoutMs),
      });
      return { status: response.status, body: await response.json().catch(() => undefined) };
    },
  };
}
