// Finds out what became of the writes with `once` that the user has not repeated. Upkeep runs it.
import { mirrorInternalsOf } from '@mwdk/core/mirror';
import { hiddenProperty } from '@mwdk/core/wire';
import { MwdkError } from './error.ts';
import { hasList, isUnderWay, readerOf, searchList } from './once.ts';
import type { ClientOptions } from './options.ts';
import type { Pipeline } from './pipeline.ts';

interface IntentFigures {
  /** The intents whose outcome was learnt in this run. */
  settled: number;
  /** The intents that are left for a person. Those whose call may still be waiting for its answer are not counted. */
  unknown: number;
  /** The reads that were started. A list of several pages counts as one. */
  requests: number;
}

const sources = hiddenProperty<{ pipeline: Pipeline; options: ClientOptions }>('client');

export function registerForSettling(client: object, pipeline: Pipeline, options: ClientOptions): void {
  sources.set(client, { pipeline, options });
}

/** Returns the mirror that a client writes to. */
export const mirrorOf = (client: object) => sources.get(client)?.options.mirror;

export const mirrorFailuresOf = (client: object): number => sources.get(client)?.pipeline.mirrorFailures() ?? 0;

/**
 * Settles a client's intents from the mirror and from the service's lists, the oldest first. It sends no write. A read
 * that fails leaves its intent unknown. It rejects if the store fails, or with the signal's reason.
 */
export async function settleIntents(
  client: object,
  { maxRequests = Infinity, signal }: { maxRequests?: number; signal?: AbortSignal } = {},
): Promise<IntentFigures> {
  const source = sources.get(client);
  if (!source) throw new TypeError('Expected a client, as createClient returns it.');
  const { pipeline, options } = source;
  if (!options.mirror) return { settled: 0, unknown: 0, requests: 0 };
  const { intents } = mirrorInternalsOf(options.mirror);
  const { settled, intents: open } = await intents.unsettled(signal);
  const figures = { settled, unknown: 0, requests: 0 };

  for (const intent of open.filter((each) => !isUnderWay(each, pipeline.now()))) {
    signal?.throwIfAborted();
    const reader = readerOf(options, intent);
    const { id } = intent;
    let outcome: { id: string } | 'absent' | 'unknown' = 'unknown';
    if ((id !== undefined || hasList(reader)) && figures.requests < maxRequests) {
      figures.requests++;
      // A read puts the resource into the mirror, where reconciling then follows it.
      const reading =
        id === undefined
          ? searchList(pipeline, reader, intent, { signal })
          : pipeline.send(reader, { params: { id } }, { signal }).then(() => ({ id }));
      outcome = await reading.catch((error: unknown) => {
        if (error instanceof MwdkError) return 'unknown' as const;
        throw error;
      });
    }
    if (outcome === 'absent') await intents.withdraw(intent);
    else if (outcome !== 'unknown') await intents.complete(intent, outcome.id);
    figures[outcome === 'unknown' ? 'unknown' : 'settled']++;
  }
  return figures;
}
