// Small, valid PDFs, written by hand so that the code which counts their pages has no part in making them.
import { deflateSync } from 'node:zlib';

export const bytesOf = (text) => new Uint8Array(Buffer.from(text, 'latin1'));
const PAGE = '<< /Type /Page /Parent 2 0 R /MediaBox [0 0 595 842] >>';
const numbers = (first, count) => Array.from({ length: count }, (_, index) => first + index);
const tree = (kids) => `<< /Type /Pages /Kids [${kids.map((n) => `${n} 0 R`).join(' ')}] /Count ${kids.length} >>`;
export const stream = (entries, data) => `<< ${entries} /Length ${data.length} >>\nstream\n${data}\nendstream`;

/** The objects of a PDF with blank pages, by number. */
export const objectsOf = (pages) => ({
  1: '<< /Type /Catalog /Pages 2 0 R >>',
  2: tree(numbers(3, pages)),
  ...Object.fromEntries(numbers(3, pages).map((number) => [number, PAGE])),
});

/** A PDF of these objects, or an incremental update of `earlier` with them. */
export function pdfOf(objects, earlier = undefined, trailer = '') {
  let text = earlier ? Buffer.from(earlier).toString('latin1') : '%PDF-1.7\n%\xe2\xe3\xcf\xd3\n';
  const [, size = 0, previous] = /\/Size (\d+)[^%]*startxref\n(\d+)\n%%EOF\n$/.exec(text) ?? [];
  let table = 'xref\n0 1\n0000000000 65535 f \n';
  for (const [number, object] of Object.entries(objects)) {
    table += `${number} 1\n${String(text.length).padStart(10, '0')} 00000 n \n`;
    text += `${number} 0 obj\n${object}\nendobj\n`;
  }
  const count = Math.max(Number(size), ...Object.keys(objects).map((number) => Number(number) + 1));
  const entries = `/Size ${count} /Root 1 0 R ${previous ? `/Prev ${previous}` : ''} ${trailer}`;
  return bytesOf(`${text}${table}trailer\n<< ${entries} >>\nstartxref\n${text.length}\n%%EOF\n`);
}

/** A PDF with blank pages. `padding` makes it that many bytes larger, near enough. */
export const pdf = (pages = 1, padding = 0) =>
  pdfOf({ ...objectsOf(pages), ...(padding > 0 && { [pages + 3]: stream('', 'x'.repeat(padding)) }) });

/** A PDF that had `before` pages and was then saved incrementally with `after`. The old objects stay in the file. */
export const updatedPdf = (before, after) =>
  pdfOf(
    Object.fromEntries(Object.entries(objectsOf(after)).filter(([n]) => n === '2' || Number(n) >= 3 + before)),
    pdf(before),
  );

/** A PDF whose objects are all in one compressed object stream, so that no page shows in its bytes. */
export function compressedPdf(pages, padding = 0, { scramble = (data) => data, trailer = '' } = {}) {
  const objects = Object.values(objectsOf(pages));
  let [index, packed] = ['', ''];
  for (const [at, object] of objects.entries()) {
    index += `${at + 1} ${packed.length} `;
    packed += `${object}\n`;
  }
  const holder = objects.length + 1;
  const data = scramble(deflateSync(index + packed + ' '.repeat(padding))).toString('latin1');
  const entries = `/Type /ObjStm /N ${objects.length} /First ${index.length} /Filter /FlateDecode`;
  const head = '%PDF-1.7\n';
  const text = `${head}${holder} 0 obj\n${stream(entries, data)}\nendobj\n`;
  const row = (type, field, last) =>
    String.fromCharCode(type, field >> 16, (field >> 8) & 255, field & 255, last >> 8, last & 255);
  const rows = [
    row(0, 0, 65535),
    ...objects.map((_, at) => row(2, holder, at)),
    row(1, head.length, 0),
    row(1, text.length, 0),
  ];
  const table = stream(`/Type /XRef /Size ${holder + 2} /W [1 3 2] /Root 1 0 R ${trailer}`, rows.join(''));
  return bytesOf(`${text}${holder + 1} 0 obj\n${table}\nendobj\nstartxref\n${text.length}\n%%EOF\n`);
}

const ENCRYPTION = `<< /Filter /Standard /V 1 /R 2 /P -44 /O <${'4f'.repeat(32)}> /U <${'55'.repeat(32)}> >>`;

/**
 * A PDF with the layout of an encrypted one. Encryption covers streams, so it hides the pages only if they are `packed`
 * in an object stream. No password opens this file: its stream is merely scrambled.
 */
export const encryptedPdf = (pages, { packed = false } = {}) =>
  packed
    ? compressedPdf(pages, 0, {
        scramble: (data) => data.map((byte) => byte ^ 0x5a),
        trailer: `/Encrypt ${ENCRYPTION}`,
      })
    : pdfOf({ ...objectsOf(pages), [pages + 3]: ENCRYPTION }, undefined, `/Encrypt ${pages + 3} 0 R`);
