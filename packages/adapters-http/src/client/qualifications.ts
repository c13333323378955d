import type { Qualification, QualificationRequest } from '@mwdk/core';
import { getQualification, postQualification } from '@mwdk/core/apis';
import type { CallOptions } from './options.ts';
import type { Pipeline } from './pipeline.ts';
import { getter } from './reading.ts';

export type QualificationCalls = {
  /** Asks whether products are available at a place. For an unknown place, the result is `unqualified`: it does not throw. */
  create(body: QualificationRequest, options?: CallOptions): Promise<Qualification>;
  /** Reads an earlier qualification. */
  get(id: string, options?: CallOptions): Promise<Qualification>;
};

export const qualificationCalls = (pipeline: Pipeline): QualificationCalls => ({
  create: (body, options) => pipeline.send(postQualification, { body }, options),
  get: getter(pipeline, getQualification),
});
