// Checks the mwdk that is installed in the current folder: the sizes of its browser bundles, and its samples in Chromium.
import { build } from 'esbuild';
import assert from 'node:assert/strict';
import { execSync } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { BUNDLE_LIMITS, bundleSize } from './bundle-size.js';
import { launchChromium } from './chromium.ts';

for (const [name, limit] of Object.entries(BUNDLE_LIMITS)) {
  const gzipped = await bundleSize(name, process.cwd());
  console.log(`${name}: ${gzipped} bytes gzipped, of at most ${limit}`);
  if (gzipped > limit) process.exitCode = 1;
}

/** What each script must leave in the page's text. */
const EXPECTED = {
  'booking-form.js': /^2026-12-28\s+08:00/,
  'mock-backend.js': /^pending, then cancelled$/,
  'kit-in-browser.js': /^passed$/,
};

const browser = await launchChromium(process.env.MWDK_CHROMIUM ?? execSync('command -v chromium').toString().trim());
// A page on loopback is a secure context, which `crypto.randomUUID` needs.
const server = createServer((_, response) => response.setHeader('Content-Type', 'text/html').end('<body>'));
await once(server.listen(0, '127.0.0.1'), 'listening');
try {
  for (const [file, expected] of Object.entries(EXPECTED)) {
    const { outputFiles } = await build({
      entryPoints: [file],
      bundle: true,
      minify: true,
      format: 'esm',
      write: false,
    });
    const page = await browser.newPage({ timezoneId: 'Asia/Tokyo' });
    await page.clock.setFixedTime('2026-12-22T09:00:00+01:00');
    await page.goto(`http://127.0.0.1:${server.address().port}/`);
    await page.evaluate(
      (code) => import(URL.createObjectURL(new Blob([code], { type: 'text/javascript' }))).then(() => undefined),
      outputFiles[0].text,
    );
    assert.match(await page.innerText('body'), expected);
    console.log(`runs in Chromium: ${file}`);
  }
} finally {
  server.close();
  await browser.close();
}
