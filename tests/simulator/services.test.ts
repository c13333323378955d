import { profiles } from '@mwdk/core/registry';
import { nameOf } from '@mwdk/core/rulebook';
import { servicesOf } from '@mwdk/core/src/simulator/services.ts';
import { expect, test } from 'vitest';

test.each(Object.keys(profiles))('each operation that the %s service offers has exactly one handler', (name) => {
  const offered = profiles[name].operations.filter((each) => each.routes.length > 0 && !each.servedByOperator);
  const handled = servicesOf[name].flatMap(({ handlers }) => handlers.map(({ operation }) => operation));
  expect(handled.map(nameOf).sort()).toEqual(offered.map(nameOf).sort());
});
