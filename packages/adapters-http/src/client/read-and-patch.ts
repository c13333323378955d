import type { Operation } from '@mwdk/core/rulebook';
import type { CallOptions } from './options.ts';
import type { Pipeline } from './pipeline.ts';

/** Makes a function that reads a resource and patches the version that it read. A retry after 412 builds the patch again. */
export const readAndPatch =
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
