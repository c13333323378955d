import { expect, test } from 'vitest';
import sample from '../storage/samples/format-1.json';
import { operator } from './activator.fixtures.ts';

const ODD = [
  undefined,
  null,
  0,
  true,
  '',
  '\u0000',
  'constructor',
  '__proto__',
  'x'.repeat(5000),
  [],
  [null],
  [{}],
  {},
];

const pathsIn = (value, path = []) =>
  Object.entries(typeof value === 'object' ? (value ?? {}) : {}).flatMap(([key, inner]) => [
    [...path, key],
    ...pathsIn(inner, [...path, key]),
  ]);

test('an odd value in any field of a service order gets 202 or 400, and nothing else', async () => {
  const { post } = operator();
  const statuses = new Set();
  for (const [index, path] of pathsIn(JSON.parse(sample.serviceOrder)).entries()) {
    for (const [variant, value] of ODD.entries()) {
      const order = { ...JSON.parse(sample.serviceOrder), externalId: `ODD-${index}-${variant}` };
      path.slice(0, -1).reduce((node, key) => node[key], order)[path.at(-1)] = value;
      statuses.add((await post(order)).status);
    }
  }
  expect([...statuses].sort()).toEqual([202, 400]);
});
