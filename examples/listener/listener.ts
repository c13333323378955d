// The part that is the same under every framework.
import { createMirror } from 'mwdk';
import { createListener } from 'mwdk/http';
import { createMemoryStore } from 'mwdk/memory';
import { createHash, timingSafeEqual } from 'node:crypto';

const hash = (text: string) => createHash('sha256').update(text).digest();

/** The specification names no way to authenticate the caller. This one expects a secret in the URL: `?key=…`. */
export function createBackend(secret: string, log: (line: string) => void = console.log) {
  const mirror = createMirror({ store: createMemoryStore(), operator: '4' });
  const listener = createListener({
    mirror,
    authorize: (request) => timingSafeEqual(hash(new URL(request.url).searchParams.get('key') ?? ''), hash(secret)),
    on: {
      ProductOrderStateChangeNotification: ({ resource }) => log(`Order ${resource.externalId} is ${resource.state}.`),
    },
  });
  return { mirror, listener };
}
