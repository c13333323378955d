import { expect, test } from 'vitest';
import { FENCED, read } from './pages.fixtures.ts';

test("the Polish README has the code of the English one's first screen", () => {
  const codeIn = (text) => [...text.matchAll(FENCED)].map(([block]) => block.replace(/ +(#|\/\/) .*/g, ''));
  const [firstScreen] = read('README.md').split('\n## ');
  expect(codeIn(firstScreen)).not.toEqual([]);
  expect(codeIn(read('README.pl.md'))).toEqual(codeIn(firstScreen));
});
