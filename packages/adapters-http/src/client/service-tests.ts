import type { ServiceTest, ServiceTestRequest } from '@mwdk/core';
import { getServiceTest, postServiceTest } from '@mwdk/core/apis';
import type { CallOptions } from './options.ts';
import type { Pipeline } from './pipeline.ts';
import { getter } from './reading.ts';

export type ServiceTestCalls = {
  /** Starts a remote test of a line, and returns it as `inprogress`. The measures come with a notification, or from `get`. */
  create(body: ServiceTestRequest, options?: CallOptions): Promise<ServiceTest>;
  /** Reads one test, with its measures once it has ended. */
  get(id: string, options?: CallOptions): Promise<ServiceTest>;
};

export const serviceTestCalls = (pipeline: Pipeline): ServiceTestCalls => ({
  create: (body, options) => pipeline.send(postServiceTest, { body }, options),
  get: getter(pipeline, getServiceTest),
});
