import type { ServiceTest, ServiceTestRequest } from '@mwdk/core';
import { getServiceTest, postServiceTest } from '@mwdk/core/apis';
import type { CallOptions, Pipeline } from './pipeline.ts';
import { getter } from './reading.ts';

export const serviceTestVerbs = (pipeline: Pipeline) => ({
  serviceTests: {
    /** The test starts `inprogress`. Its measures come with a notification, or from `get`. */
    create: (body: ServiceTestRequest, options?: CallOptions) =>
      pipeline.send<ServiceTest>(postServiceTest, { body }, options),
    get: getter<ServiceTest>(pipeline, getServiceTest),
  },
});
