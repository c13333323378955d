import { buildBooking, buildSlotSearch } from 'mwdk';
import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { bookVisit, call, flat, orderLine } from '../../journey.fixtures.ts';
import { START } from '../../storage/serve.fixtures.ts';
import { inBrowser, onPage } from './browser.fixtures.ts';

const slot = { startDateTime: '2027-01-06T08:00:00+01:00', endDateTime: '2027-01-06T10:00:00+01:00' };
const onEpiphany = buildBooking({ operator: '4', place: flat(), slot });

inBrowser('the page', () => {
  test('examples/resume-order.ts resumes an order from outside, and the chart moves', async () => {
    const { given, show, isIn, page } = await onPage({ strict: true });
    const { id } = await given.order('pending.rtn');
    await show('productOrder', id);
    await isIn('pending.rtn');
    const { origin } = new URL(page.url());
    await promisify(execFile)(process.execPath, ['--import', 'tsx', 'examples/resume-order.ts', id, origin]);
    await isIn('inprogress');
  });

  test('works by keyboard alone, mounted, with a token, and keeps the focus as things change', async () => {
    const token = 'a-token-of-some-length';
    const httpCredentials = { username: 'me', password: token };
    const { page, isIn, idle, simulator } = await onPage({ guard: { token }, at: '/opl' }, { httpCredentials });
    const focused = () => page.evaluate(() => document.activeElement.textContent);
    async function reach(text) {
      for (let tabs = 0; (await focused()) !== text; tabs++) {
        expect(tabs, text).toBeLessThan(60);
        await page.keyboard.press('Tab');
      }
    }
    const use = (text) => reach(text).then(() => page.keyboard.press('Enter').then(idle));
    await page.getByText('No productOrder yet').waitFor();
    await use('Run the demo order');
    await use('verify');
    await isIn('inprogress');
    await use('technicalFailure…');
    await page.keyboard.press('Escape');
    expect(await focused()).toBe('technicalFailure…');
    await page.keyboard.press('Enter');
    await page.keyboard.press('ArrowDown');
    await use('Send');
    await isIn('pending.rtn');
    expect(JSON.stringify((await simulator.facts()).orders)).toContain('"2002"');

    await reach('Go there');
    const [, id] = /id=(\d+)/.exec(page.url());
    await simulator.act({ resource: 'productOrder', id, type: 'expire' });
    await isIn('cancelled');
    expect(await page.evaluate(() => document.activeElement.closest('article') !== null)).toBe(true);
  });

  test("the clock moves in Warsaw's time, and the calendar shows holidays, the window and visits", async () => {
    const kit = await onPage();
    const { page, press, sees, open } = kit;
    await bookVisit(kit);
    await open('Calendar');
    await sees('from 2026-12-28 to 2027-04-01');
    await sees('Christmas Eve', '[data-day="2026-12-24"]');
    await sees('1/3', '[data-day="2026-12-28"]');
    expect(await page.locator('[data-day="2026-12-23"] .slot').count()).toBe(0);
    await press('Later');
    await sees('Epiphany', '[data-day="2027-01-06"]');
    await press('One hour');
    await sees('Tue 2026-12-22 10:00:00', '.clock');
    await press('Next working day');
    await press('Next working day');
    await sees('Mon 2026-12-28 08:00:00', '.clock');
  });

  test("users' text is only ever text, and is found by a search", async () => {
    const kit = await onPage();
    const { page, open, sees, show, client } = kit;
    const markup = '<img src=x onerror=f()>';
    const visit = await bookVisit(kit, { externalId: markup });
    await bookVisit(kit, { operator: '7', place: flat(2) });
    await show('appointment', visit.id);
    await sees(markup, 'pre');
    await sees('operator 7', '.list');
    await page.getByRole('searchbox').fill('ONERROR');
    await expect.poll(() => page.locator('.list li').count(), { timeout: 10_000 }).toBe(1);
    await sees(markup, '.list');
    await call(kit, 'GET', '/nowhere', undefined, { TMF_REQUEST_SENDER: markup });
    await client.appointments.book(onEpiphany, { check: false }).catch(() => undefined);
    await open('Requests');
    await sees(markup);
    await sees('AppointmentWorkingDay');
    expect(await page.locator('img').count()).toBe(0);
  });

  test('a search goes on to the oldest resource, and then watches for new ones', async () => {
    const lines = Array.from({ length: 1200 }, (_, n) => ({
      id: `L${n}`,
      owner: '4',
      place: flat(`${n}X`),
      technology: 'FTTH',
      products: [],
    }));
    const kit = await onPage({ world: { lines } });
    const { page, sees, simulator } = kit;
    await page.getByLabel('Kind').selectOption('product');
    await page.getByRole('searchbox').fill('#125#3x');
    await sees(/^L3$/, '.list');
    await page.getByRole('searchbox').fill('#125#fresh');
    await sees('No match.');
    await orderLine(kit, { place: flat('FRESH') });
    await simulator.advance({ by: 'P14D' });
    await sees('active', '.list');
  });

  test('a notification shows its attempts, and is sent again', async () => {
    const posted = [];
    const sender = { post: async ({ body }) => ({ status: posted.push(body.eventId) === 1 ? 503 : 200 }) };
    const kit = await onPage({ sender });
    const { page, open, press, sees, simulator } = kit;
    await orderLine(kit);
    await simulator.advance({ by: 'PT1M' });
    await open('Notifications');
    await press('Resend');
    await sees('has no notificationUrl');
    await page.getByLabel('Operator', { exact: true }).selectOption('4');
    await page.getByLabel('Notification URL').fill('http://operator.test/');
    await press('Save');
    await press('Resend');
    await sees('1, the last: 503');
    await press('Resend');
    await sees('2, the last: 200');
    expect(posted).toEqual([posted[0], posted[0]]);
  });

  test('a pasted request shows its violations', async () => {
    const { page, open, press, sees } = await onPage();
    await open('Check');
    for (const [text, said] of [
      ['{', 'This is not JSON'],
      ['{}', 'Pick its operation'],
      [JSON.stringify(onEpiphany), 'Proponowany termin nie jest dniem roboczym.'],
      [JSON.stringify(onEpiphany).replaceAll('01-06', '01-07'), 'POST appointment would be accepted, with a warning'],
      [JSON.stringify(buildSlotSearch({ operator: '4', place: flat(), from: START })), 'breaks no rule'],
    ]) {
      await page.getByLabel('Request body').fill(text);
      await press('Check');
      await sees(said);
    }
  });

  test('a warning is listed with its count', async () => {
    const { open, sees, client } = await onPage();
    await open('Warnings');
    await sees('No accepted request has raised a warning.');
    await client.appointments.book(JSON.parse(JSON.stringify(onEpiphany).replaceAll('01-06', '01-07')));
    await sees('AppointmentSlotOffered', 'table');
    await sees(/^1$/, 'table');
  });

  test("a form sends lists and Warsaw's times, and keeps what was typed if it is refused", async () => {
    const { page, press, sees, simulator } = await onPage();
    await page.getByLabel('Kind').selectOption('troubleTicket');
    await press('planWork…');
    await page.getByLabel('lines').fill('200000000100');
    await page.getByLabel('start').fill('2020-07-01T08:00');
    await press('Send');
    await sees('has passed', 'dialog');
    await page.getByLabel('start').fill('2027-07-01T08:00');
    await press('Send');
    await sees('planned', '.list');
    expect(JSON.stringify((await simulator.facts()).tickets)).toContain('2027-07-01T08:00:00+02:00');
  });

  test.each(['si', 'tmf646'])('every view opens under the profile %s', async (profile) => {
    const { page, open, sees, stop } = await onPage({ profile }, { colorScheme: 'dark' });
    await sees('None yet.');
    for (const [view, text] of [
      ['Calendar', 'December 2026'],
      ['Requests', 'no matching request'],
      ['Notifications', 'No notification'],
      ['Faults', 'No fault is set'],
      ['World', 'Ulica 3 Maja 125, Katowice'],
      ['World', 'starts with its outcome'],
      ['Check', 'Request body'],
    ]) {
      await open(view);
      await sees(text);
    }
    expect(await page.evaluate(() => getComputedStyle(document.body).backgroundColor)).toBe('rgb(17, 21, 27)');
    stop();
    await sees('The simulator does not answer.');
  });
});
