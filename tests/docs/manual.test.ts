import { expect, test } from 'vitest';
import { FENCED, filesIn, linksOf, proseOf, read } from './pages.fixtures.ts';

test('the index links every page', () => {
  // The generated API reference has an index of its own.
  const indexes = filesIn('docs', /^docs\/(reference\/api\/)?README\.md$/);
  const linked = new Set(['docs/README.md', ...indexes.flatMap(linksOf).map(({ target }) => target)]);
  expect(filesIn('docs', /\.md$/).filter((page) => !linked.has(page))).toEqual([]);
});

test.each(filesIn('docs', /^docs\/(guides|apis)\/.*\.md$/))('%s has at most 900 words outside code', (page) => {
  const words = proseOf(page)
    .split(/\s+/)
    .filter((word) => /[\p{L}\p{N}]/u.test(word));
  expect(words.length).toBeLessThanOrEqual(900);
});

test("the Polish README has the code of the English one's first screen", () => {
  const codeIn = (text) => [...text.matchAll(FENCED)].map(([block]) => block.replace(/ +(#|\/\/) .*/g, ''));
  const [firstScreen] = read('README.md').split('\n## ');
  expect(codeIn(firstScreen)).not.toEqual([]);
  expect(codeIn(read('README.pl.md'))).toEqual(codeIn(firstScreen));
});
