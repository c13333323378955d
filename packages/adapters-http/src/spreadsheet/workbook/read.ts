import type { TableType } from '@mwdk/core';
import { quote } from '@mwdk/core/wire';
import { SpreadsheetError, unusable } from '../error.ts';
import type { Grid } from '../grid.ts';
import type { Reporter } from '../reporter.ts';
import { damaged, tooLarge } from './errors.ts';
import { MANIFEST, readOds } from './ods.ts';
import { Sheet, type Reading } from './sheet.ts';
import { isZip } from './signature.ts';
import { readXls } from './xls.ts';
import { readXlsx } from './xlsx.ts';
import { openArchive } from './zip.ts';

const MOST_SHEETS = 10_000;

const namesOf = (sheets: Sheet[]) => sheets.map(({ name }) => quote(name)).join(', ');

function readInto(bytes: Uint8Array, reading: Reading) {
  if (!isZip(bytes)) return readXls(bytes, reading);
  const archive = openArchive(bytes);
  return archive.has(MANIFEST) ? readOds(archive, reading) : readXlsx(archive, reading);
}

/** Returns the sheet that holds the table. If none does, it returns the closest, so that its header is reported. */
function choose(sheets: Sheet[], named: string | undefined): Sheet {
  const fitting = sheets.filter((sheet) => (named === undefined ? sheet.lacks === 0 : sheet.name === named));
  if (named !== undefined && fitting.length === 0)
    throw unusable(`The workbook has no sheet ${quote(named)}. It has: ${namesOf(sheets)}.`);
  if (fitting.length > 1)
    throw unusable(`Several sheets hold such a table: ${namesOf(fitting)}. Name one with the option "sheet".`);
  return (
    fitting[0] ??
    sheets.find(({ failure }) => failure) ??
    sheets.reduce((best, other) => (other.lacks < best.lacks || best.isEmpty ? other : best))
  );
}

/** Reads the table from an .xlsx, .xls or .ods file. */
export function readWorkbook(bytes: Uint8Array, table: TableType, named: string | undefined, reporter: Reporter): Grid {
  const sheets: Sheet[] = [];
  try {
    reporter.progress('Reading the workbook', 0);
    readInto(bytes, {
      sheet(name) {
        const sheet = new Sheet(name, table, named !== undefined && name !== named);
        if (sheets.push(sheet) > MOST_SHEETS) throw tooLarge(MOST_SHEETS, 'sheets');
        return sheet;
      },
      progress: (share) => reporter.progress('Reading the workbook', share),
    });
    const sheet = choose(sheets, named);
    if (sheet.failure) throw sheet.failure;
    const { hiddenRows, ...grid } = sheet.toGrid();
    const unread = sheets.filter(({ failure }) => failure);
    if (unread.length > 0) reporter.note(`Could not read these other sheets: ${namesOf(unread)}.`);
    if (hiddenRows > 0) reporter.note(`Rows that are hidden or filtered out are included: ${hiddenRows}.`);
    return grid;
  } catch (error) {
    // A parser that meets nonsense throws errors of any kind.
    throw error instanceof SpreadsheetError ? error : Object.assign(damaged(), { cause: error });
  }
}
