import type { ProfileName } from '@mwdk/core';
import { appointmentVerbs } from './appointments.ts';
import { batchVerbs } from './batch.ts';
import { catalogVerbs } from './catalog.ts';
import { documentVerbs } from './documents.ts';
import { orderVerbs } from './orders.ts';
import { createPipeline, type ClientOptions, type Pipeline } from './pipeline.ts';
import { productVerbs } from './products.ts';
import { qualificationVerbs } from './qualifications.ts';
import { serviceTestVerbs } from './service-tests.ts';
import { ticketVerbs } from './tickets.ts';
import { tmf646Verbs } from './tmf646.ts';
import { workOrderVerbs } from './work-orders.ts';

function mwdkVerbs(pipeline: Pipeline) {
  return {
    ...qualificationVerbs(pipeline),
    ...appointmentVerbs(pipeline),
    ...orderVerbs(pipeline),
    ...productVerbs(pipeline),
    ...catalogVerbs(pipeline),
    ...documentVerbs(pipeline),
    ...ticketVerbs(pipeline),
    ...serviceTestVerbs(pipeline),
    ...workOrderVerbs(pipeline),
    ...batchVerbs(pipeline),
  };
}

const verbsOf = { opl: mwdkVerbs, si: mwdkVerbs, tmf646: tmf646Verbs } satisfies Record<ProfileName, unknown>;

export type Client<Name extends ProfileName = 'opl'> = ReturnType<(typeof verbsOf)[Name]>;

/** A client for one operator: `client.resource.verb(…)`. It remembers ETags, and throws an MwdkError on a refusal. */
export function createClient<Name extends ProfileName = 'opl'>(options: ClientOptions<Name>): Client<Name> {
  const pipeline = createPipeline(options);
  return verbsOf[options.profile ?? 'opl'](pipeline) as Client<Name>;
}
