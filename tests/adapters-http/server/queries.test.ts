import { profiles } from '@mwdk/core/registry';
import { validate } from 'mwdk';
import { createTestKit } from 'mwdk/testing';
import { parse } from 'node:querystring';
import { expect, test } from 'vitest';
import { audit } from '../../audit/recording.fixtures.ts';
import { mwdk } from '../../cli/command.fixtures.ts';
import { call } from '../../journey.fixtures.ts';

const BAD = {
  'type=DRA&type=DRF': 'type',
  'id=1&id.eq=2': 'id',
  'limit=1&limit=2': 'limit',
  'fields=id&fields=href': 'fields',
  'fields=x': 'fields',
  'limit=x': 'limit',
  'limit=1001': 'limit',
  'offset=-1': 'offset',
};

test.each(Object.keys(profiles))(
  'in every GET of %s, validate and the simulator refuse a query alike',
  async (profile) => {
    const kit = createTestKit({ profile });
    const reads = profiles[profile].operations.filter(({ method, routes }) => method === 'GET' && routes.length > 0);
    expect(reads).not.toEqual([]);
    for (const { api, resource, routes } of reads) {
      // The table of errors of a technician's location has its own code for a bad parameter.
      const code = /technicianLocation/.test(routes[0].path) ? 23 : 28;
      for (const [query, name] of Object.entries(BAD)) {
        const path = `${api}${routes[0].path.replace(/:\w+/g, '1')}?${query}`;
        const { status, body } = await call(kit, 'GET', path);
        const [first] = validate(`GET ${resource}`, undefined, { profile, query: parse(query) }).violations;
        expect([path, status, body.code, first?.status, first?.code]).toEqual([path, 400, code, 400, code]);
        expect(first.message).toMatch(new RegExp(`: ${name}$`));
        expect(JSON.stringify(body)).toContain(first.message);
      }
    }
  },
);

test('one value may be sent twice', async () => {
  expect((await call(createTestKit(), 'GET', '/documentManagement/v2/document?type=DRA&type=DRA')).status).toBe(200);
});

test.each([
  'notifications?operator=4&operator=7',
  'notifications?limit=1&limit=2',
  'activations?operator=4&operator=7',
])('the control API refuses %s', async (path) => {
  const { status, body } = await call(createTestKit(), 'GET', `/_sim/${path}`);
  expect([status, body.message]).toEqual([400, expect.stringContaining('more than one value')]);
});

test('the command refuses a repeated --query', async () => {
  const { code, out } = await mwdk('validate', '--as', 'GET document', '--query', 'type=DRA', '--query', 'type=DRF');
  expect([code, out]).toEqual([1, expect.stringContaining('400/28')]);
});

test('an audit does not guess which of two values the service used', () => {
  const report = audit([
    {
      entry: 1,
      startedAt: 0,
      method: 'GET',
      url: '/documentManagement/v2/document?sort=id&sort=nonsense',
      requestHeaders: { TMF_REQUEST_SENDER: '4' },
      status: 200,
      responseBody: '[]',
    },
  ]);
  expect(report).toMatchObject({ judged: 1, findings: [] });
});
