// A third operator walks every route, and tries everything that the others do.
import { nameOf } from '@mwdk/core/src/base/rulebook/operation.ts';
import { etagOf } from '@mwdk/core/src/base/wire/etag.ts';
import { beforeAll, expect, test } from 'vitest';
import { faultsOf } from './invariants.fixtures.ts';
import { kindOf, pathTo } from './play.fixtures.ts';
import { expectNone, TIMEOUT } from './rounds.fixtures.ts';
import { createStage, ONLOOKER, STRANGER } from './stage.fixtures.ts';
import { playUntilAllIsSeen } from './traffic.fixtures.ts';

const asOwn = (body) =>
  JSON.parse(JSON.stringify(body), (_, value) => (value?.role === 'owner' ? { ...value, id: STRANGER } : value));

/** The work order API has codes of its own for another's resource. Everywhere else it does not exist. */
const refusalOf = ({ resource }) =>
  /TechnicianLocation/.test(resource) ? [403, 52] : /workOrder/i.test(resource) ? [400, 30] : [404, 60];

let stage;
const [tried, breaches] = [new Set(), []];

beforeAll(async () => {
  stage = await createStage();
  // Just before each write, the stranger sends it, with the right ETag: as it is, and in its own name.
  stage.layers.push(async (request, next) => {
    const operation = stage.operations.find((each) => nameOf(each) === request.operation);
    const answers = [];
    for (const body of operation.method === 'GET' ? [] : [request.body, asOwn(request.body)]) {
      const before = stage.commits.length;
      const answer = await next({ ...request, body, headers: { ...request.headers, tmf_request_sender: STRANGER } });
      const touched = stage.commits
        .slice(before)
        .flat()
        .filter(({ after }) => after.owner !== STRANGER);
      breaches.push(...touched.map(({ kind }) => `${request.operation} changed a ${kind.name}`));
      answers.push([answer.status, answer.body?.code]);
    }
    const answer = await next(request);
    if (answer.status >= 300 || operation.method === 'GET') return answer;
    tried.add(request.operation);
    if (answers[0][0] < 300) breaches.push(`${request.operation} was taken in another's name`);
    if (operation.method !== 'POST' && answers.some((each) => each.join() !== refusalOf(operation).join()))
      breaches.push(`${request.operation} answered ${answers.join(' and ')}`);
    return answer;
  });
  // A breach may be the very reason why an owner's request never succeeds.
  await playUntilAllIsSeen(stage).finally(() => expectNone(breaches));
  await stage.control('clock', { by: 'PT1M' });
}, TIMEOUT);

test(
  "an operator can read nothing of another's, on any route, but a product's reduced view",
  { timeout: TIMEOUT },
  async () => {
    const get = (path, operator, Accept = '*/*') =>
      stage.fetch(path, { headers: { TMF_REQUEST_SENDER: operator, X_CLIENT_ASSENT: 'TRUE', Accept } });
    expect(await stage.simulator.notifications(ONLOOKER)).toEqual([]);

    for (const operation of stage.operations.filter(({ method }) => method === 'GET')) {
      // The catalog is everybody's.
      if (operation.api.includes('Catalog')) continue;
      const kind = kindOf(stage, operation);
      for (const route of operation.routes) {
        let readByOwner = 0;
        for (const resource of stage.all(kind.name).slice(-8)) {
          const search =
            kind.name === 'product' && route.query
              ? `?productSpecification.id=ACCESS&characteristic.name=linkId&characteristic.value=${resource.id}`
              : route.query?.includes('id')
                ? `?id=${resource.id}`
                : '';
          const path = pathTo(operation, route, resource) + search;
          if ((await get(path, resource.owner)).ok) readByOwner++;
          else if (!route.path.includes('technicianLocation')) continue;
          for (const accept of ['*/*', 'application/hal+json']) {
            const response = await get(path, ONLOOKER, accept);
            const body = await response.json();
            if (kind.name === 'product') {
              for (const field of ['productOrderItem', 'productOffering', 'productRelationship'])
                expect([body].flat()[0] ?? {}).not.toHaveProperty(field);
              expect(response.headers.get('etag')).not.toBe(resource.body.productOffering ? etagOf(resource.body) : '');
            } else if (response.ok)
              expect([path, body, response.headers.get('x-total-count')]).toEqual([path, [], '0']);
            else expect([path, response.status, body.code]).toEqual([path, ...refusalOf(operation)]);
          }
        }
        expect(readByOwner, `${operation.api}${route.path} was never read by an owner`).toBeGreaterThan(0);
      }
    }
  },
);

test("an operator can change nothing of another's, on any route", async () => {
  // What the stranger's own orders, tasks and tickets do later is for the invariants to see.
  await stage.control('clock', { by: 'P60D' });
  expectNone(await faultsOf(stage));
  expect([...tried].sort()).toEqual(
    stage.operations
      .filter(({ method }) => method !== 'GET')
      .map(nameOf)
      .sort(),
  );
});
