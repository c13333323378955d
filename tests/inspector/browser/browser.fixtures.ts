// These tests run only where MWDK_CHROMIUM names a browser: scripts/test-browser.sh sees to that.
import { afterAll, beforeAll, describe, expect, onTestFinished } from 'vitest';
import { launchChromium } from '../../../scripts/chromium.ts';
import { honoServer, listening } from '../../loopback.fixtures.ts';
import { withPage } from '../page.fixtures.ts';

const executable = process.env.MWDK_CHROMIUM;
let browser;

export const inBrowser = (name, tests) =>
  describe.skipIf(!executable)(name, () => {
    beforeAll(async () => void (browser = await launchChromium(executable)));
    afterAll(() => browser?.close());
    tests();
  });

/** A tab that fails its test on a script error, a breach of the content policy, or a request to another origin. */
export async function tabAt(url, options = {}) {
  const context = await browser.newContext({
    viewport: { width: 1400, height: 900 },
    timezoneId: 'Asia/Tokyo',
    ...options,
  });
  const page = await context.newPage();
  page.setDefaultTimeout(20_000);
  const faults = [];
  page.on('pageerror', (error) => faults.push(error.message));
  page.on(
    'console',
    (line) => line.type() === 'error' && !/Failed to load resource/.test(line.text()) && faults.push(line.text()),
  );
  page.on('request', (request) => new URL(request.url()).origin !== new URL(url).origin && faults.push(request.url()));
  onTestFinished(async () => {
    await context.close();
    expect(faults).toEqual([]);
  });
  await page.goto(url);
  const idle = () => page.locator('body:not(.busy)').waitFor();
  return {
    page,
    idle,
    press: (name) => page.getByRole('button', { name, exact: true }).first().click().then(idle),
    open: (name) => page.getByRole('link', { name, exact: true }).click(),
    sees: (text, within = 'body') => page.locator(within).getByText(text).first().waitFor(),
    isIn: (state) => page.locator('.present .name').getByText(state, { exact: true }).waitFor(),
  };
}

/** A kit, served on loopback, and its page in a tab. */
export async function onPage(options = {}, tab = {}) {
  const kit = withPage(options);
  const server = honoServer(kit.app);
  const stop = () => void server.close().closeAllConnections();
  const url = `${await listening(server)}${options.at ?? ''}/_sim`;
  const shown = await tabAt(url, tab);
  const show = (kind, id) => shown.page.goto(`${url}/#kind=${kind}&of=${kind}&id=${id}`);
  return { ...kit, ...shown, show, stop };
}
