import { posix } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { filesIn, read } from './pages.fixtures.ts';

test('every example is run by a test, or imported by an example that is', () => {
  const examples = filesIn('examples', /\.[jt]s$/);
  const tests = filesIn('tests', /\.ts$/).map(read);
  const reached = new Set(examples.filter((path) => tests.some((text) => text.includes(`${path}'`))));
  for (const path of reached) {
    for (const [, target] of read(path).matchAll(/^(?:import(?! type)|\}).* from '(\..*)';$/gm))
      reached.add(posix.join(posix.dirname(path), target));
  }
  expect(examples.filter((path) => !reached.has(path))).toEqual([]);
});

test('the inspector example shows an order from its start to its end', async () => {
  const log = vi.spyOn(console, 'log').mockReturnValue();
  onTestFinished(() => log.mockRestore());
  await import('../../examples/inspect.ts');
  const states = log.mock.calls.filter(([session]) => session.includes('productOrder')).map((line) => line.at(-1));
  expect(states).toEqual(['"acknowledged"', '"inprogress"', '"completed"']);
});
