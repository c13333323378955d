import type { Qualification, QualificationRequest } from '@mwdk/core';
import { getQualification, postQualification } from '@mwdk/core/apis';
import type { CallOptions, Pipeline } from './pipeline.ts';
import { getter } from './reading.ts';

export const qualificationVerbs = (pipeline: Pipeline) => ({
  qualifications: {
    /** Asks whether a place can have some products. An unknown place is no error: the result is `unqualified`. */
    create: (body: QualificationRequest, options?: CallOptions) =>
      pipeline.send<Qualification>(postQualification, { body }, options),
    get: getter<Qualification>(pipeline, getQualification),
  },
});
