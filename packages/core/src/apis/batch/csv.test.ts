import fc from 'fast-check';
import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { formatCsv } from './csv.ts';

test('any rows are written as Papa Parse writes them', () => {
  const cell = fc.string({ unit: fc.constantFrom(...'";,\t\r\n  aż=\uFEFF'), maxLength: 4 });
  fc.assert(
    fc.property(fc.array(fc.array(cell, { maxLength: 3 }), { minLength: 1, maxLength: 3 }), (rows) => {
      expect(formatCsv(rows)).toBe(`${Papa.unparse(rows, { delimiter: ';', newline: '\n' })}\n`);
    }),
    { seed: 1, numRuns: 2000 },
  );
});
