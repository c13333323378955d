import fc from 'fast-check';
import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { parseCsv } from './parse-csv.ts';

test('any text is read as Papa Parse reads it', () => {
  const text = fc.string({ unit: fc.constantFrom(...'""";;,\t\n\n aż\uFEFF'), maxLength: 24, size: 'max' });
  fc.assert(
    fc.property(text, fc.constantFrom(';', ',', '\t'), fc.constantFrom(undefined, 1, 2), (text, delimiter, most) => {
      const { data, errors } = Papa.parse(text.replace(/\n$/, ''), { delimiter, newline: '\n', preview: most });
      const brokenAt = errors.find(({ type }) => type === 'Quotes')?.row;
      expect(parseCsv(text, delimiter, most)).toEqual({ rows: data, brokenAt });
    }),
    { seed: 1, numRuns: 10_000 },
  );
});
