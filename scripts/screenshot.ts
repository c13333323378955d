// Makes docs/images/page.png. Run: MWDK_CHROMIUM=$(command -v chromium) npx tsx scripts/screenshot.ts
import { serve } from '@hono/node-server';
import { createServerApp } from 'mwdk/http';
import { createPage } from 'mwdk/page';
import { createTestKit } from 'mwdk/testing';
import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import { fileURLToPath } from 'node:url';
import { launchChromium } from './chromium.ts';

const executable = process.env.MWDK_CHROMIUM;
if (!executable) throw new Error("Set MWDK_CHROMIUM to Chromium's path.");

const { simulator } = createTestKit();
const { fetch } = createServerApp(simulator, { page: createPage(simulator) });
const server = serve({ fetch, hostname: '127.0.0.1', port: 0 });
await once(server, 'listening');
const browser = await launchChromium(executable);
try {
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
  await page.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}/_sim/`);
  for (const name of ['Run the demo order', 'One hour', 'technicalFailure…', 'Send']) {
    if (name === 'Send') await page.getByLabel('code').selectOption('2003');
    await page.getByRole('button', { name }).click();
    await page.locator('body:not(.busy)').waitFor();
  }
  await page.locator('.notice:empty').waitFor({ state: 'attached' });
  await page.screenshot({ path: fileURLToPath(new URL('../docs/images/page.png', import.meta.url)) });
} finally {
  await browser.close();
  server.close();
}
