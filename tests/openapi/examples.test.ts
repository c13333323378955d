import { blankPdf } from '@mwdk/adapters-http/src/givens/blank-pdf.ts';
import { requestExamples } from '@mwdk/core/src/openapi/examples/index.ts';
import { FIELD_DESCRIPTIONS } from '@mwdk/core/src/openapi/field-descriptions.ts';
import { profiles } from '@mwdk/core/src/registry/profile/profiles.ts';
import { Validator } from '@seriousme/openapi-schema-validator';
import { buildBooking, buildSlotSearch, validate } from 'mwdk';
import { createServerApp } from 'mwdk/http';
import { createTestKit } from 'mwdk/testing';
import { describe, expect, test } from 'vitest';
import { createConformance } from './conformance.fixtures.ts';

const now = '2026-12-22T09:00:00+01:00';
const describedBy = async (kit) => (await kit.fetch('/_sim/openapi.json')).json();
const FILES = {
  document: { bytes: blankPdf(), contentType: 'application/pdf' },
  'bulk-update': {
    bytes: new TextEncoder().encode('linkId\n200000000100\n'),
    name: 'subjectPriorityLinks_20261222T090000',
    disposition: 'attachment',
    contentType: 'text/csv; charset=UTF-8',
  },
};

describe.each(Object.keys(profiles))('the profile %s', (profile) => {
  const examples = requestExamples(profiles[profile], now);

  test('has an example of each request, which strict validation accepts', () => {
    const wanted = profiles[profile].operations.filter(({ request, routes }) => request && routes.length > 0);
    expect(new Set(examples.map(({ operation }) => operation))).toEqual(
      new Set(wanted.map(({ method, resource }) => `${method} ${resource}`)),
    );
    const findings = examples.flatMap(({ name, operation, body }) => {
      const { violations, rejections } = validate(operation, body, {
        profile,
        strict: true,
        now,
        sender: '4',
        file: FILES[name],
      });
      return [...violations, ...rejections].map(({ rule, hint }) => `${name}: ${rule}: ${hint}`);
    });
    expect(findings).toEqual([]);
  });

  test('has a valid description, in which each body has an example that fits its schema', async () => {
    const api = await describedBy(createTestKit({ profile }));
    expect(await new Validator().validate(structuredClone(api))).toEqual({ valid: true });
    const { faultsOf } = createConformance(api);
    const items = [
      ...Object.entries(api.paths).map(([key, item]) => ['paths', key, item]),
      ...(profile === 'tmf646' ? [] : [['webhooks', 'serviceOrder', api.webhooks.serviceOrder]]),
    ];
    for (const [section, key, item] of items)
      for (const [method, { requestBody }] of Object.entries(item))
        for (const [type, { example, examples = { only: { value: example } } }] of Object.entries(
          requestBody?.content ?? {},
        )) {
          const schema = [section, key, method, 'requestBody', 'content', type, 'schema'];
          expect(Object.keys(examples), key).not.toEqual([]);
          expect(
            Object.values(examples).flatMap(({ value }) => faultsOf(value, ...schema)),
            key,
          ).toEqual([]);
        }
  });
});

/** Sends examples unchanged to a new strict simulator. A function among the steps plays the back office. */
async function play(profile, steps) {
  const kit = createTestKit({ profile, strict: true });
  const examples = requestExamples(profiles[profile], now);
  const created = {};
  for (const step of steps) {
    if (typeof step === 'function') {
      await step(kit, created);
      continue;
    }
    const { operation, body } = examples.find(({ name }) => name === step);
    const [method, resource] = operation.split(' ');
    const params =
      method === 'PATCH' ? (body.externalId ? { externalId: body.externalId } : { id: created[resource] }) : {};
    const read =
      method === 'PATCH' && (await kit.simulator.handle({ operation: `GET ${resource}`, sender: '4', params }));
    const headers = read?.headers?.ETag ? { 'If-Match': read.headers.ETag } : {};
    const answer = await kit.simulator.handle({ operation, sender: '4', params, headers, body });
    expect([step, answer.violations, answer.status < 300]).toEqual([step, undefined, true]);
    if (method === 'POST') created[resource] = answer.body?.id;
  }
}

const act =
  (resource, type, state, fields = {}) =>
  async ({ simulator }, created) => {
    const result = await simulator.act({ resource, id: created[resource], type, ...fields });
    expect(result.state ?? result.status, JSON.stringify(result.additionalState)).toBe(state);
  };
const verified = act('productOrder', 'verify', 'inprogress');
const accepted = act('troubleTicket', 'verify', 'inprogress');
const captured = act('troubleTicket', 'capture', 'captured');
const failed = act('productOrder', 'technicalFailure', 'pending', { code: '2003' });
const resolved = act('troubleTicket', 'resolve', 'resolved');
const visitAt =
  (place) =>
  async ({ client }, created) => {
    const visit = { operator: '4', place };
    const [slot] = await client.appointments.searchSlots(buildSlotSearch({ ...visit, from: now }));
    await client.appointments.book(buildBooking({ ...visit, slot, orderId: created.productOrder }));
  };
const ordered = ['qualification', 'slot-search', 'booking', 'order', verified];

test.each([
  ['opl', [...ordered, 'order-change', 'work-order-contact', 'order-cancel']],
  ['si', ordered],
  ['opl', [...ordered, failed, visitAt('937474#11937#125#12'), 'order-resume']],
  ['opl', [...ordered, failed, 'order-abandon']],
  ['opl', [...ordered, act('productOrder', 'requestEstimate', 'pending', { cost: '900.00' }), 'order-accept-estimate']],
  ['opl', ['slot-search', 'booking', 'booking-move', 'booking-cancel', 'line-test']],
  ['opl', ['qualification-migration', visitAt('937474#11937#133#3'), 'order-migration', verified]],
  ['opl', ['qualification-assist', visitAt('937474#11937#133#1'), 'order-assist', verified]],
  ['opl', ['qualification-modification', 'order-modification', verified]],
  ['opl', ['order-disconnection', verified]],
  ['opl', ['fault', captured, accepted, resolved, 'fault-refuse', resolved, 'fault-confirm']],
  ['opl', ['fault', captured, accepted, 'fault-cancel']],
  ['opl', ['mass-fault', captured, accepted, 'financial-complaint', accepted]],
  ['opl', ['complaint', accepted]],
  ['opl', ['technical-assist', accepted, 'technical-assist-move', 'technical-assist-cancel']],
  ['tmf646', ['slot-search', 'booking', 'booking-move', 'booking-cancel']],
])('a new simulator of the profile %s accepts the examples as they are: %j', (profile, steps) => play(profile, steps));

test('the description has every control route', async () => {
  const kit = createTestKit();
  const { paths } = await describedBy(kit);
  const served = createServerApp(kit.simulator)
    .routes.filter(({ method, path }) => method !== 'ALL' && path !== '/_sim/openapi.json')
    .map(({ method, path }) => [method.toLowerCase(), path.replace(/:(\w+)\??/g, '{$1}')]);
  expect(served.length).toBeGreaterThan(20);
  expect(served.filter(([method, path]) => !paths[path]?.[method])).toEqual([]);
});

test('each description of a field is used', async () => {
  const text = JSON.stringify(await describedBy(createTestKit()));
  const descriptions = FIELD_DESCRIPTIONS.flatMap(([, fields]) => Object.values(fields));
  expect(descriptions.filter((description) => !text.includes(JSON.stringify(description)))).toEqual([]);
});
