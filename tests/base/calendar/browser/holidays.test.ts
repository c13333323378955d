import { holidaysIn } from '@mwdk/core/src/base/calendar/date-holidays.cjs';
import { build } from 'esbuild';
import { fileURLToPath } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import { launchChromium } from '../../../../scripts/chromium.ts';

const executable = process.env.MWDK_CHROMIUM;
const inOrder = (holidays) => holidays.map(({ date, name }) => `${date} ${name}`).sort();

test.skipIf(!executable)(
  "a browser's holidays are those of date-holidays, from 1900 to 9999",
  async () => {
    const resolveDir = fileURLToPath(new URL('../../../../packages/core', import.meta.url));
    const stdin = { contents: "export * from '#holidays';", resolveDir };
    const { outputFiles } = await build({ stdin, bundle: true, globalName: 'own', write: false });
    expect(outputFiles[0].text).not.toContain('date-holidays');

    const browser = await launchChromium(executable);
    onTestFinished(() => browser.close());
    const page = await browser.newPage({ timezoneId: 'America/Los_Angeles' });
    await page.addScriptTag({ content: outputFiles[0].text });
    const years = JSON.parse(
      await page.evaluate('JSON.stringify(Array.from({ length: 8100 }, (_, index) => own.holidaysIn(1900 + index)))'),
    );
    for (let year = 1900; year <= 9999; year++) expect(inOrder(years[year - 1900])).toEqual(inOrder(holidaysIn(year)));
  },
  600_000,
);
