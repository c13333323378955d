// The file format that the service accepts: UTF-8 without a byte-order mark, semicolons, LF, and a header row.
import { formatInstant, parseInstant, type Instant } from '../../base/calendar/time.ts';
import { quote } from '../../base/wire/json.ts';
import { LIMITS } from '../../base/wire/limits.ts';
import { BROKEN_QUOTE, parseCsv } from './parse-csv.ts';
import { cellFault, COLUMNS, headerOf, type RowFault, type TableType } from './tables.ts';

export const CSV_TYPE = 'text/csv; charset=UTF-8';
export const TOO_MANY_ROWS = `The table has more rows than the limit of ${LIMITS.batchRows}. Split it.`;

/** `<tableType>_<yyyyMMddTHHmmss>`, in Warsaw time. */
export const fileNameFor = (table: TableType, at: Instant): string =>
  `${table}_${formatInstant(at).slice(0, 19).replace(/[-:]/g, '')}`;

export function isFileNameFor(table: TableType, name: string): boolean {
  const [, prefix, year, month, day, hour, minute, second] =
    /^(\w+)_(\d{4})(\d\d)(\d\d)T(\d\d)(\d\d)(\d\d)$/.exec(name) ?? [];
  return prefix === table && parseInstant(`${year}-${month}-${day}T${hour}:${minute}:${second}Z`) !== undefined;
}

/** Decodes UTF-8 text and keeps its byte-order mark. Returns undefined if the bytes are not UTF-8 text. */
export function utf8Text(bytes: Uint8Array): string | undefined {
  // UTF-16 without a byte-order mark can be valid UTF-8. Its zero bytes reveal it.
  if (bytes.includes(0)) return undefined;
  try {
    return new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

export interface WireTable {
  /** The data rows, without the header. */
  rows: string[][];
  faults: (RowFault & { assumed?: boolean })[];
}

export function readWireTable(table: TableType, text: string): WireTable {
  const refuse = (fault: WireTable['faults'][number]) => ({ rows: [], faults: [fault] });
  if (text.includes('\r')) return refuse({ hint: 'Lines must end in LF alone, and this file has a CR.' });
  const { rows: all, brokenAt } = parseCsv(text, ';', LIMITS.batchRows + 2);
  const [header = [], rows] = [all[0], all.slice(1)];
  const [columns, names] = [COLUMNS[table], headerOf(table)];

  // The specification's examples end the header with a semicolon, or start it with "# ".
  const trails = header.length > 1 && header.at(-1) === '';
  const given = (trails ? header.slice(0, -1) : header).map((name) => name.replace(/^# ?(?=linkId$)/, ''));
  if (given.length !== names.length || names.some((name, index) => name !== given[index])) {
    const hint = `The header must be ${quote(names.join(';'))}, not ${quote(header.join(';'))}.`;
    return refuse({ row: 1, hint, assumed: names.every((name) => given.includes(name)) });
  }
  if (rows.length > LIMITS.batchRows) return refuse({ hint: TOO_MANY_ROWS, assumed: true });

  const faults: RowFault[] = [];
  for (const [index, cells] of rows.entries()) {
    const row = index + 2;
    if (row - 1 === brokenAt) return { rows, faults: [...faults, { row, hint: BROKEN_QUOTE }] };
    if (trails && cells.length === names.length + 1 && cells.at(-1) === '') cells.pop();
    const hints =
      cells.length > names.length
        ? [`It has ${cells.length} cells, and the header has ${names.length}.`]
        : columns.map((column, at) => cellFault(column, cells[at] ?? ''));
    for (const hint of hints) if (hint) faults.push({ row, hint });
  }
  return { rows, faults };
}
