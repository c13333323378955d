import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  bytesOf,
  compressedPdf,
  objectsOf,
  pdf,
  pdfOf,
  stream,
  updatedPdf,
} from '../../../../../../tests/apis/document/pdf.fixtures.ts';
import { countPages } from './pages.ts';

const textOf = (bytes) => Buffer.from(bytes).toString('latin1');
const two = objectsOf(2);
const withTree = (node, more = {}) => pdfOf({ ...two, 2: `<< /Type /Pages ${node} >>`, ...more });
const doubling = Object.fromEntries(
  Array.from({ length: 60 }, (_, n) => [n + 10, `<< /Kids [${n + 11} 0 R ${n + 11} 0 R] >>`]),
);

test.each([
  ['one page', pdf(1), 1],
  ['many pages', pdf(700), 700],
  ['an object stream', compressedPdf(70), 70],
  ['an update that adds pages', updatedPdf(2, 60), 60],
  ['an update that drops pages', updatedPdf(60, 2), 2],
  ['a plain update of an object stream', pdfOf({ 2: objectsOf(1)[2] }, compressedPdf(5)), 1],
  ['a /Count that lies', withTree('/Kids [3 0 R 4 0 R] /Count 1'), 2],
  ['a nested tree with indirect kids', withTree('/Kids 5 0 R', { 5: '[6 0 R 4 0 R]', 6: '<</Kids[3 0 R]>>' }), 2],
  ['escaped names and comments', withTree('/K#69ds [3 0 R % 4 0 R\n]'), 1],
  ['syntax inside strings', withTree('/A (a (>>) \\) /Kids []) /B <3e3e> /Kids [3 0 R]'), 1],
  ['another PDF inside a stream', pdfOf({ ...two, 5: stream('', textOf(pdf(9, 10))) }), 2],
  [
    'the same, with an indirect length',
    pdfOf({ ...two, 5: `<< /Length 6 0 R >>\nstream\n${textOf(pdf(9, 10))}\nendstream` }),
    2,
  ],
  ['wrong offsets', bytesOf(`junk\n${textOf(pdf(3))}`), 3],
  ['no pages', pdf(0), 0],
  ['a header alone', bytesOf('%PDF-1.4\nhello'), 0],
  ['no header', pdf(1).subarray(5), 0],
  ['a file cut short', pdf(1, 5000).subarray(0, 2000), 0],
  ['a missing page', withTree('/Kids [3 0 R 9 0 R]'), 0],
  ['a tree that holds itself', withTree('/Kids [3 0 R 2 0 R]'), 0],
  ['a tree that doubles at each level', withTree('/Kids [10 0 R]', { ...doubling, 70: two[3] }), 0],
  ['an object stream of 40 MB', compressedPdf(2, 40_000_000), 0],
])('%s', (_, bytes, pages) => expect(countPages(bytes)).toBe(pages));

test.each([
  '[',
  '<<',
  '(',
  '<',
  '1',
  ' ',
  '%',
  '1 0 obj<</A(',
  '1 0 obj<</Length 99999999>>stream\n',
  '1 0 obj<</Type/ObjStm/Filter/FlateDecode>>stream\nendstream',
])('a megabyte of %j comes to an end', (piece) =>
  expect(countPages(bytesOf(`%PDF-1.7\n1 0 obj ${piece.repeat(1e6 / piece.length)}`))).toBe(0),
);

test('damage never throws', () => {
  const damage = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { maxLength: 8 });
  fc.assert(
    fc.property(fc.constantFrom(pdf(3), compressedPdf(3), updatedPdf(3, 1)), damage, (whole, changes) => {
      const bytes = whole.slice();
      for (const [at, byte] of changes) bytes[at % bytes.length] = byte;
      expect(countPages(bytes)).toBeLessThanOrEqual(3);
    }),
    { seed: 1, numRuns: 1000 },
  );
});
