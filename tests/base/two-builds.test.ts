import { brand } from '@mwdk/core/wire';
import { ConnectionError, MwdkError, UnknownOutcomeError } from 'mwdk/http';
import { expect, test } from 'vitest';

const fields = { operation: 'GET product', status: 0 };

test('two copies of a branded class accept the instances of each other', () => {
  const [One, Other] = [class extends Error {}, class extends Error {}];
  for (const copy of [One, Other]) brand(copy, 'Example');
  expect([new One() instanceof Other, new Other() instanceof One]).toEqual([true, true]);
  for (const value of [null, undefined, 'text', {}, new Error()]) expect(value instanceof One).toBe(false);
});

test("instanceof still tells subclasses apart, a user's own included", () => {
  class OwnError extends MwdkError {}
  const classes = [MwdkError, ConnectionError, UnknownOutcomeError, OwnError];
  for (const Made of classes) {
    const error = new Made('failed.', fields);
    expect(classes.filter((type) => error instanceof type)).toEqual([...new Set([MwdkError, Made])]);
  }
});
