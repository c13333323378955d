// Compiled under each module resolution. The expected errors prove that the types are not `any`.
import { createCalendar, machines, validate } from 'mwdk';
import { codecs } from 'mwdk/fp';
import { createClient, MwdkError } from 'mwdk/http';
import { createMemoryStore } from 'mwdk/memory';
import { createPage } from 'mwdk/page';
import { openPostgresStore } from 'mwdk/postgres';
import { createTestKit, pathsThrough } from 'mwdk/testing';

export const kit = createTestKit({ store: createMemoryStore() });
export const client = createClient({ baseUrl: '', fetch: kit.fetch, clock: kit.clock });
export const order = client.orders.get('1').catch((error) => (error instanceof MwdkError ? error.status : undefined));
export const days = createCalendar().bookableDays(kit.clock.now());
export const paths = pathsThrough(machines.productOrder).length;
export const isOrder: boolean = codecs.order.is({});
createPage(kit.simulator);

// @ts-expect-error The operation is misspelt.
validate('POST productOrdr', {});
// @ts-expect-error The state is misspelt.
kit.given.order('pending.rnt');
// @ts-expect-error A connection is needed.
openPostgresStore(1);
