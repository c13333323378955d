import { appointmentVerbs } from './appointments.ts';
import { batchVerbs } from './batch.ts';
import { catalogVerbs } from './catalog.ts';
import { documentVerbs } from './documents.ts';
import { orderVerbs } from './orders.ts';
import { createPipeline, type ClientOptions } from './pipeline.ts';
import { productVerbs } from './products.ts';
import { qualificationVerbs } from './qualifications.ts';
import { serviceTestVerbs } from './service-tests.ts';
import { ticketVerbs } from './tickets.ts';
import { workOrderVerbs } from './work-orders.ts';

/** A client for one operator: `client.resource.verb(…)`. It remembers ETags, and throws an MwdkError on a refusal. */
export function createClient(options: ClientOptions) {
  const pipeline = createPipeline(options);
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

export type Client = ReturnType<typeof createClient>;
