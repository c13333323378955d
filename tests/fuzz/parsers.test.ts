// Whatever a parser is given, it reads it or refuses it in its own words.
import { countPages } from '@mwdk/core/src/apis/document/pdf/pages.ts';
import { profileNamed } from '@mwdk/core/src/registry/profile/profiles.ts';
import fc from 'fast-check';
import { createCalendar, mergePatch, parsePlaceId, validate } from 'mwdk';
import { prepareBatch, readBatchReport, SpreadsheetError } from 'mwdk/http';
import { describe, expect, test } from 'vitest';
import { EQUIPMENT, HEADER, lines } from '../apis/batch/batch.fixtures.ts';
import { compressedPdf, pdf, updatedPdf } from '../apis/document/pdf.fixtures.ts';
import { CPE } from '../journey.fixtures.ts';
import { cases } from './cases.fixtures.ts';
import { mutated, mutatedBytes, ODD_DATES, oddValue } from './mutations.fixtures.ts';
import { check, diceOf, seeds, TIMEOUT } from './rounds.fixtures.ts';

const someCase = fc.noBias(fc.constantFrom(...cases));
const dice = seeds.map((seed) => Object.assign(diceOf(seed), { [fc.toStringMethod]: () => `dice ${seed}` }));
const spoiled = (...texts) => seeds.map((seed) => mutatedBytes(diceOf(seed).pick(texts), diceOf(seed + 1)).toString());

/** Undefined, or what was thrown. */
const thrownBy = (call) =>
  Promise.resolve()
    .then(call)
    .then(
      () => undefined,
      (error) => error,
    );

describe('validate', { timeout: TIMEOUT }, () => {
  test("gives a verdict on any mutation of any rule's case", async () => {
    const reached = new Set();
    await check(800, someCase, dice, async ({ operation, body, options }, dice) => {
      const { request, routes } = profileNamed(options.profile).operation(operation);
      const sent = request && mutated(body, dice, [request, routes[0]?.response]);
      const query = options.query && {
        ...options.query,
        [dice.pick(Object.keys(options.query))]: String(JSON.stringify(oddValue(dice))),
      };
      for (const { rule, hint } of validate(operation, sent, { ...options, query }).violations) {
        expect(hint).not.toMatch(/\[object |native code/);
        reached.add(rule);
      }
    });
    expect(reached.size).toBeGreaterThan(60);
  });

  test('gives a verdict on any value at all', () =>
    check(
      200,
      someCase,
      fc.anything({ withBigInt: true, withMap: true, withNullPrototype: true }),
      async (each, body) => {
        expect(validate(each.operation, body, each.options)).toHaveProperty('valid');
      },
    ));

  test('names the option, if a malformed one makes it throw', async () => {
    let named = 0;
    await check(300, someCase, dice, async ({ operation, body, options }, dice) => {
      const [name, list] = [
        dice.pick(['facts', 'facts', 'current', 'file', 'headers', 'query', 'sender']),
        dice.pick(Object.keys(options.facts)),
      ];
      const odd = (value) =>
        typeof value === 'object' && name !== 'file' && dice.chance(70) ? mutated(value, dice) : oddValue(dice);
      const given = name === 'facts' ? { ...options.facts, [list]: odd(options.facts[list]) } : odd(options[name]);
      const error = await thrownBy(() => validate(operation, body, { ...options, [name]: given }));
      if (!error) return;
      if (!new RegExp(`^Invalid (catalog:|options:[^]*\n  /${name})`).test(error.message)) throw error;
      named++;
    });
    expect(named).toBeGreaterThan(5);
  });

  test('gives a verdict on any mutation of a file', () =>
    check(
      300,
      fc.noBias(fc.constantFrom(...cases.filter(({ options }) => options.file?.bytes.length < 9999))),
      dice,
      async (each, dice) => {
        const file = { ...each.options.file, bytes: mutatedBytes(each.options.file.bytes, dice) };
        expect(validate(each.operation, each.body, { ...each.options, file })).toHaveProperty('valid');
      },
    ));
});

describe('parsers', { timeout: TIMEOUT }, () => {
  test('mergePatch changes neither argument nor any prototype, and a patch applied twice is applied once', () =>
    check(200, fc.jsonValue(), someCase, dice, async (target, { body = {} }, dice) => {
      const patch = mutated(body, dice);
      const before = JSON.stringify([target, patch]);
      const merged = mergePatch(target, patch);
      expect(JSON.stringify(mergePatch(merged, patch))).toBe(JSON.stringify(merged));
      expect([JSON.stringify([target, patch]), {}.id]).toEqual([before, undefined]);
    }));

  test('a PDF has a number of pages', () =>
    check(200, fc.constantFrom(pdf(3), compressedPdf(3), updatedPdf(2, 4)), dice, async (file, dice) => {
      expect(countPages(mutatedBytes(file, dice))).toBeGreaterThanOrEqual(0);
    }));

  test('a spreadsheet becomes a file that the service takes, or a SpreadsheetError', async () => {
    const table = lines(HEADER, `${CPE};serialNumber;"ż;""1"""`, `${CPE};modelCode;CPECOMBO`);
    const report = table.replace('\n', ';description\n');
    const files = [table, report, Buffer.from(`\ufeff${table}`, 'utf16le'), await readBatchReport(report).toWorkbook()];
    const task = {
      '@type': 'UpdateTableTaskV2',
      tableType: EQUIPMENT,
      relatedParty: [{ '@referredType': 'Organization', id: '4', role: 'owner' }],
    };
    await check(100, fc.constantFrom(...files), dice, async (file, dice) => {
      const source = mutatedBytes(file, dice);
      expect((await thrownBy(() => readBatchReport(source))) ?? new SpreadsheetError([])).toBeInstanceOf(
        SpreadsheetError,
      );
      const prepared = await prepareBatch(EQUIPMENT, source).catch(
        (error) => expect(error).toBeInstanceOf(SpreadsheetError) && undefined,
      );
      if (!prepared) return;
      const wire = {
        bytes: prepared.bytes,
        name: `${EQUIPMENT}_20261222T090000`,
        contentType: 'text/csv; charset=UTF-8',
        disposition: 'attachment',
      };
      expect(validate('POST updateTableTask', task, { file: wire }).violations).toEqual([]);
    });
  });

  test('a place id is read whole or not at all', () =>
    check(300, spoiled('937474#11937#125#1', '937474#99999#1a#'), async (text) => {
      const place = parsePlaceId(text);
      if (place) expect(Object.values(place).join('#')).toBe(text);
    }));

  test('a date gives days, or a RangeError', () => {
    const calendar = createCalendar();
    const dates = fc.oneof(fc.constantFrom(...ODD_DATES, '1900-01-01'), spoiled(...ODD_DATES), fc.date(), fc.double());
    return check(300, dates, fc.integer({ min: -9, max: 9 }), async (date, count) => {
      const error = await thrownBy(() => {
        const days = [calendar.addWorkingDays(date, count), ...Object.values(calendar.bookingWindow(date))];
        for (const day of days) expect(day).toMatch(/^(19|[2-9]\d)\d\d-\d\d-\d\d$/);
      });
      if (error) expect(String(error)).toMatch(/^RangeError: [^]*1900 to 9999/);
    });
  });
});
