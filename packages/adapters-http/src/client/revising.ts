import type { Operation } from '@mwdk/core/rulebook';
import type { CallOptions, Pipeline } from './pipeline.ts';

/** Reads a resource, and patches that very version of it. A 412 that is retried builds the patch afresh. */
export const reviser =
  <Body, Patch>(pipeline: Pipeline, get: Operation, patch: Operation) =>
  async (id: string, patchOf: (current: Body) => Patch, options?: CallOptions): Promise<Body> => {
    const { body, headers } = await pipeline.exchange<Body>(get, { params: { id } }, options);
    const ifMatch = options?.ifMatch ?? headers.get('etag') ?? undefined;
    return pipeline.send<Body>(
      patch,
      { params: { id }, body: patchOf(body), rebuild: patchOf },
      { ...options, ifMatch },
    );
  };
