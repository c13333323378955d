// The libraries for .xlsx are loaded only when a workbook is read or written.
import type { TableType } from '@mwdk/core';
import { LIMITS, quote } from '@mwdk/core/wire';
import { SpreadsheetError, unusable } from './error.ts';
import { findHeader, type Cell, type Grid } from './grid.ts';

const startsWith = (bytes: Uint8Array, ...start: number[]) => start.every((byte, index) => bytes[index] === byte);

export const isZip = (bytes: Uint8Array): boolean => startsWith(bytes, 0x50, 0x4b, 0x03, 0x04);
export const isLegacyWorkbook = (bytes: Uint8Array): boolean => startsWith(bytes, 0xd0, 0xcf, 0x11, 0xe0);

async function sheetsOf(bytes: Uint8Array) {
  const [{ unzipSync }, { default: readSheets }] = await Promise.all([
    import('fflate'),
    import('read-excel-file/universal'),
  ]);
  try {
    let unpacked = 0;
    unzipSync(bytes, {
      filter({ originalSize }) {
        unpacked += originalSize;
        return false;
      },
    });
    if (unpacked > LIMITS.workbookBytes)
      throw unusable(`The workbook unpacks to more than the limit of ${LIMITS.workbookBytes} bytes. Save it as CSV.`);
    return await readSheets(new Uint8Array(bytes).buffer);
  } catch (error) {
    if (error instanceof SpreadsheetError) throw error;
    throw unusable(
      'The file is a damaged .xlsx workbook, or an archive of another kind. Save it again as .xlsx or CSV.',
    );
  }
}

/** Returns the sheet that holds the table. If none does, it returns the first, so that the caller reports its header. */
export async function readWorkbook(bytes: Uint8Array, table: TableType, named: string | undefined): Promise<Grid> {
  const sheets = (await sheetsOf(bytes)).map(({ sheet, data }) => ({ sheet, rows: data as Cell[][] }));
  const names = (some: typeof sheets) => some.map(({ sheet }) => quote(sheet)).join(', ');
  const fitting = sheets.filter((each) =>
    named === undefined ? findHeader(each, table).lacks.length === 0 : each.sheet === named,
  );
  if (named !== undefined && fitting.length === 0)
    throw unusable(`The workbook has no sheet ${quote(named)}. It has: ${names(sheets)}.`);
  if (fitting.length > 1)
    throw unusable(`Several sheets hold such a table: ${names(fitting)}. Name one with the option "sheet".`);
  return fitting[0] ?? sheets[0] ?? { rows: [] };
}

/** Every cell is text, so a spreadsheet neither runs a leading `=` nor rounds a long id. */
export async function writeWorkbook(rows: readonly (readonly string[])[]): Promise<Uint8Array> {
  const { default: writeSheet } = await import('write-excel-file/universal');
  const cells = rows.map((row) => row.map((value) => ({ value, type: String, format: '@' })));
  const columns = (rows[0] ?? []).map((name) => ({ width: name === 'description' ? 60 : 24 }));
  return new Uint8Array(await (await writeSheet(cells, { columns }).toBlob()).arrayBuffer());
}
