import { createAudit } from '@mwdk/core';
import { expect, test } from 'vitest';

const startedAt = '2026-12-21T10:00:00Z';

test('tells calls and notifications from other traffic, under any base path', () => {
  const audit = createAudit();
  const event = { productOrder: { id: '1', state: 'inprogress' } };
  const notification = { eventId: '1', eventTime: startedAt, eventType: 'ProductOrderStateChangeNotification', event };
  const exchanges = [
    { method: 'GET', url: 'https://shop.example/product/7', status: 200 },
    { method: 'GET', url: 'https://gateway.example/b2b/x/productOrderManagement/v2/productOrder/1', status: 503 },
    { method: 'GET', url: '/productOrderManagement/productOrder/1' },
    { method: 'POST', url: 'https://shop.example/hooks/7', requestBody: JSON.stringify(notification), status: 500 },
  ];
  exchanges.forEach((exchange, index) => audit.add({ entry: index + 1, startedAt, ...exchange }));
  expect(audit.finish()).toMatchObject({
    exchanges: 4,
    judged: 1,
    skipped: { otherTraffic: 1, incomplete: 1, failed: 1 },
    findings: [{ about: 'operator', kind: 'unacknowledgedNotification', count: 1, entries: [4] }],
  });
});

test.each([
  [{ entry: 1.5 }, 'entry must be a whole number'],
  [{ startedAt: 'yesterday' }, 'startedAt must be'],
  [{ url: undefined }, 'it needs method and url'],
])('names the fault of %o, and goes on without it', (change, message) => {
  const audit = createAudit();
  const exchange = { entry: 1, startedAt, method: 'GET', url: '/' };
  expect(() => audit.add({ ...exchange, ...change })).toThrow(message);
  audit.add(exchange);
  expect(audit.finish().exchanges).toBe(1);
  expect(() => audit.add(exchange)).toThrow('The audit is finished');
});

test('refuses a policy that names no rule', () => {
  expect(() => createAudit({ policy: { rules: { NoSuchRule: 'off' } } })).toThrow('There is no rule "NoSuchRule"');
});
