import { machines } from 'mwdk';
import { expect, test } from 'vitest';
import { mwdk } from '../../cli/command.fixtures.ts';
import { inBrowser, tabAt } from './browser.fixtures.ts';

/** Runs in the browser, on the text as its real font draws it. */
function collisions() {
  const texts = [...document.querySelectorAll('text')].map((text) => ({ text, box: text.getBoundingClientRect() }));
  const meet = (a, b) => a.left < b.right && b.left < a.right && a.top + 1 < b.bottom && b.top + 1 < a.bottom;
  const found = [];
  for (const { text, box } of texts) {
    for (const other of texts)
      if (other.text !== text && meet(box, other.box)) found.push(`${text.textContent} on ${other.text.textContent}`);
    const frame = (text.closest('.state, .caption, g.note') ?? document).querySelector('rect').getBoundingClientRect();
    if (box.left < frame.left || box.right > frame.right + 1) found.push(`${text.textContent} out of its box`);
  }
  return { texts: texts.length, found };
}

inBrowser('in a real font', () => {
  test.each(Object.keys(machines))('no labels overlap on the chart of %s', async (name) => {
    const { out } = await mwdk('diagram', name, '--format', 'svg');
    const { page } = await tabAt(`data:image/svg+xml,${encodeURIComponent(out)}`);
    const { texts, found } = await page.evaluate(collisions);
    expect(found).toEqual([]);
    expect(texts).toBeGreaterThan(Object.keys(machines[name].states).length);
  });
});
