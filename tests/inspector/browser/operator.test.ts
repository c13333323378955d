import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { serve, START } from '../../storage/serve.fixtures.ts';
import { inBrowser, onPage, tabAt } from './browser.fixtures.ts';

const SUMMARY = '[aria-label="Summary"]';

/** Tells whether all of an element is in the window, and not cut off by a box that scrolls. */
const isInView = (locator) =>
  locator.evaluate(
    (element) =>
      new Promise((resolve) =>
        new IntersectionObserver(([entry]) => resolve(entry.intersectionRatio > 0.98)).observe(element),
      ),
  );

inBrowser('the page as the operator', () => {
  test("the README's steps take an order through a failure to its end, under a strict mwdk serve", async () => {
    const [, section] = readFileSync('README.md', 'utf8').split('## Watch an order fail and recover');
    const buttons = section.split('\n## ')[0].match(/(?<=\*\*)\w[^*]*(?=\*\*)/g);
    const { url } = await serve(['--now', START, '--strict']);
    const { page, press, isIn, sees, open } = await tabAt(`${url}/_sim/`, { viewport: { width: 1440, height: 900 } });
    const states = ['acknowledged', 'inprogress', 'inprogress', 'pending.rtn', 'inprogress', 'completed'];
    expect(buttons).toHaveLength(states.length);
    for (const [index, name] of buttons.entries()) {
      if (name === 'Send') await page.getByLabel('code').selectOption(/code (\d+)/.exec(section)[1]);
      await press(name);
      await isIn(states[index]);
      if (states[index] === 'pending.rtn') await sees(/^2003: \w/, SUMMARY);
      expect(await isInView(page.locator('.present')), name).toBe(true);
      if (index > 0) expect(await isInView(page.locator('.timeline li').last()), name).toBe(true);
    }
    const widths = await page
      .locator('.picture')
      .evaluate(({ scrollWidth, clientWidth }) => [scrollWidth, clientWidth]);
    expect(widths[0], 'the whole width of the chart is shown').toBe(widths[1]);
    const steps = ['verify', 'technicalFailure', 'resume', 'complete'];
    expect(await page.locator('.timeline strong').allTextContents()).toEqual(steps);
    expect((await page.locator('.event.taken text').allTextContents()).map((text) => /^\w+/.exec(text)[0])).toEqual(
      expect.arrayContaining(steps),
    );
    await page.getByRole('link', { name: /^appointment \d+/ }).click();
    await sees(/^productOrder \d+/, SUMMARY);
    await open('Requests');
    await sees('PATCH', 'table');
    await open('Warnings');
    await sees('There is no warning.');
  });

  test('opens and moves orders and tickets, sets a fault, goes to a date and resets, mounted and with a token', async () => {
    const token = 'a-token-of-some-length';
    const { page, press, isIn, sees, open, simulator } = await onPage(
      { guard: { token }, at: '/opl', strict: true },
      { httpCredentials: { username: 'me', password: token } },
    );
    const field = (name) => page.locator('dialog').getByLabel(new RegExp(`^${name}`));
    async function fill(form, values, action) {
      await press(form);
      for (const [name, value] of Object.entries(values)) {
        const isChoice = await field(name).evaluate(({ tagName }) => tagName === 'SELECT');
        await (isChoice ? field(name).selectOption(value) : field(name).fill(value));
      }
      await press(action);
    }

    await fill('New order…', { place: '937474#11937#131#', state: 'pending.estimate' }, 'Open');
    await sees('2500.00', SUMMARY);
    await press('acceptEstimate');
    await isIn('inprogress');

    await fill('New ticket…', { type: 'fault', state: 'resolved', linkId: '200000000100' }, 'Open');
    await sees('Ulica 3 Maja 133/1, Katowice', SUMMARY);
    await press('confirm');
    await isIn('closed');

    await open('Faults');
    await fill('Set a fault…', { operation: 'POST productOrder', code: '1', status: '500', times: 'always' }, 'Set');
    await sees('0, with no limit');
    await open('Resources');
    await fill('New order…', { process: 'migration', state: 'inprogress', operator: '7' }, 'Open');
    await sees('500', 'dialog .trouble');
    await simulator.faults.clear();
    await press('Open');
    await sees('operator 7', 'article');
    await press('cancel');
    await isIn('cancelled');

    await open('Faults');
    await fill('Set a fault…', { type: 'latency', ms: '[10, 20]' }, 'Set');
    await sees('ms: 10 to 20');
    await press('Remove');
    await sees('No fault is set');

    await fill('Go to a date…', { to: '2027-07-01T12:30' }, 'Go');
    await sees('Thu 2027-07-01 12:30:00', '.clock');
    expect(await simulator.warnings()).toEqual([]);
    await fill('Reset…', {}, 'Reset');
    await sees('Tue 2026-12-22 09:00:00', '.clock');
    expect((await simulator.facts()).orders).toEqual([]);
  });

  test('a long timeline shows its latest step, and on a phone the chart opens on the present state', async () => {
    const { page, given, simulator, show, isIn, press } = await onPage({}, { viewport: { width: 1440, height: 900 } });
    const { id } = await given.order();
    await show('productOrder', id);
    for (let round = 0; round < 4; round++) {
      await simulator.act({ resource: 'productOrder', id, type: 'technicalFailure', code: '2003' });
      await press('resume');
    }
    await press('cancel');
    await isIn('cancelled');
    expect(await isInView(page.locator('.timeline li').first())).toBe(false);
    expect(await isInView(page.locator('.timeline li').last())).toBe(true);
    expect(await isInView(page.locator('.present'))).toBe(true);

    await page.setViewportSize({ width: 390, height: 844 });
    await page.reload();
    await isIn('cancelled');
    expect(await isInView(page.locator('.present'))).toBe(true);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
  });
});
