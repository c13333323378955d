import { utils, write } from '@e965/xlsx';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { readFileSync } from 'node:fs';

/** Returns a file that a real program wrote. `workbooks/make.py` makes them all. */
export const written = (name) => readFileSync(new URL(`workbooks/${name}`, import.meta.url));

/** Returns an .xlsx file with these sheets, each a list of rows. */
export function workbook(...sheets) {
  const book = utils.book_new();
  sheets.forEach((rows, index) => utils.book_append_sheet(book, utils.aoa_to_sheet(rows), `Arkusz${index + 1}`));
  return write(book, { type: 'buffer', bookSST: true });
}

/** Returns an archive with the text of one part changed. */
export function edited(archive, path, change, options = {}) {
  const parts = unzipSync(archive);
  const changed = change(strFromU8(parts[path]));
  return zipSync({ ...parts, [path]: typeof changed === 'string' ? strToU8(changed) : changed }, options);
}
