import { dictionaries } from 'mwdk';
import { expect, test } from 'vitest';

const modules = import.meta.glob('../../packages/core/src/apis/*/dictionaries{,/index}.ts', { eager: true });

test('`dictionaries` has every code list that an API defines, under its own name', () => {
  const lists = Object.values(modules)
    .flatMap((module) => Object.entries(module))
    .filter(([, value]) => Object.values(value)[0]?.description !== undefined);
  expect(lists.map(([name]) => name)).toEqual(expect.arrayContaining(['orderRejection', 'faultExit']));
  expect(lists.filter(([name, list]) => dictionaries[name] !== list).map(([name]) => name)).toEqual([]);
});
