import { machines } from 'mwdk';
import { expect, test } from 'vitest';
import { createMachine } from 'xstate';
import { adjacencyMapToArray, getAdjacencyMap } from 'xstate/graph';
import { mwdk } from './command.fixtures.ts';

test('Mermaid is the default', async () => {
  const { out, code } = await mwdk('diagram', 'productOrder');
  expect(code).toBe(0);
  const lines = out.split('\n').map((line) => line.trim());
  expect(lines[0]).toBe('stateDiagram-v2');
  expect(lines).toEqual(
    expect.arrayContaining([
      '[*] --> acknowledged',
      'state "pending.rtn" as pending_rtn',
      'inprogress --> pending_rtn: technicalFailure',
      'pending_rtn --> inprogress: resume (operator)',
      'completed --> [*]',
    ]),
  );
});

test.each([
  ['mermaid', 'failAmendment [hasAmendment]', 'expire (deadline, 10 DR)'],
  ['svg', '>[hasAmendment]<', '>expire (10 DR)<'],
  ['json', '"guard": "hasAmendment"', '"after": "10 DR"'],
])('%s shows guards and the lengths of deadlines', async (format, guard, length) => {
  const { out } = await mwdk('diagram', 'productOrder', '--format', format);
  expect(out).toContain(guard);
  expect(out).toContain(length);
});

test('SVG stands alone', async () => {
  const { out } = await mwdk('diagram', 'APPOINTMENT', '--format', 'svg');
  expect(out).toMatch(/^<svg xmlns="http:\/\/www.w3.org\/2000\/svg"[^]*<style>[^]*>confirmed<[^]*<\/svg>\n$/);
  expect(out).not.toMatch(/href|url\(|NaN|undefined/);
});

test.each(Object.keys(machines))('the JSON of %s makes the same machine', async (name) => {
  const movesOf = (machine) =>
    adjacencyMapToArray(getAdjacencyMap(machine, {})).map(({ state, event, nextState }) => [
      state.value,
      event.type,
      nextState.value,
    ]);
  const copy = createMachine(JSON.parse((await mwdk('diagram', name, '--format', 'json')).out));
  expect(copy.id).toBe(name);
  expect(movesOf(copy)).toEqual(movesOf(machines[name]));
});

test('with no name it lists the lifecycles, and so does a wrong name', async () => {
  const { out } = await mwdk('diagram');
  expect(out.match(/(?<=^ {2})\w+/gm)).toEqual(Object.keys(machines));
  const wrong = await mwdk('diagram', 'constructor');
  expect(wrong).toMatchObject({
    code: 2,
    out: '',
    err: expect.stringContaining('There is no lifecycle "constructor"'),
  });
  expect(wrong.err).toContain(out);
  expect(await mwdk('diagram', 'product', '--format', 'png')).toMatchObject({ code: 2, out: '' });
});
