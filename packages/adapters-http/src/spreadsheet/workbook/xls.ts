// Excel 97-2003. SheetJS reads such a file whole, which its 65,536 rows allow.
import { read, utils, type CellObject, type WorkBook } from '@e965/xlsx';
import type { Cell } from '../grid.ts';
import { damaged, encrypted, tooLarge } from './errors.ts';
import type { Reading } from './sheet.ts';
import { booleanCell, errorCell, formatterOf, type Formatter } from './values.ts';

const MOST_BYTES = 16 * 1024 * 1024;

/**
 * Refuses a file whose chain of sectors loops, because SheetJS would follow it until memory ends.
 * The offsets are those of Microsoft's MS-CFB, section 2.2.
 */
function checkSectors(bytes: Uint8Array) {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const size = view.getUint16(26, true) === 4 ? 4096 : 512;
  const [perSector, sectors] = [size / 4, Math.ceil(bytes.length / size)];
  const intAt = (at: number) => (at >= 0 && at + 4 <= bytes.length ? view.getInt32(at, true) : -1);
  const entry = (sector: number, index: number) => (sector < 0 ? -1 : intAt((sector + 1) * size + index * 4));

  const tables = Array.from({ length: 109 }, (_, index) => intAt(76 + index * 4));
  for (let list = intAt(68); list >= 0; list = entry(list, perSector - 1)) {
    if (tables.length > sectors + 109) throw damaged();
    for (let index = 0; index < perSector - 1; index++) tables.push(entry(list, index));
  }
  const reachedFrom = new Int32Array(sectors).fill(-1);
  for (let start = 0; start < sectors; start++) {
    let at = start;
    for (; reachedFrom[at] === -1; at = entry(tables[Math.floor(at / perSector)] ?? -1, at % perSector))
      reachedFrom[at] = start;
    if (reachedFrom[at] === start) throw damaged();
  }
}

function parse(bytes: Uint8Array): WorkBook {
  if (bytes.length > MOST_BYTES) throw tooLarge(MOST_BYTES, 'bytes of an .xls file');
  checkSectors(bytes);
  try {
    // SheetJS adds properties to the array that it is given.
    return read(bytes.subarray(), { dense: true, cellNF: true, cellText: false, cellFormula: false, cellHTML: false });
  } catch (error) {
    // An .xlsx file with a password is in this format too.
    throw /password|encrypt/i.test(String(error)) ? encrypted() : damaged();
  }
}

export function readXls(bytes: Uint8Array, reading: Reading): void {
  const { SheetNames, Sheets } = parse(bytes);
  const formatters = new Map<CellObject['z'], Formatter>();
  function cellOf({ t: type, v: value, z: format }: CellObject): Cell {
    if (type === 'e') return errorCell(utils.format_cell({ t: type, v: value }));
    if (typeof value === 'boolean') return booleanCell(value);
    if (typeof value !== 'number' && typeof value !== 'string') return undefined;
    const formatter = formatters.get(format) ?? formatterOf(format?.toString());
    formatters.set(format, formatter);
    return formatter(value);
  }

  if (SheetNames.length === 0) throw damaged();
  for (const name of SheetNames) {
    const [sheet, stored] = [reading.sheet(name), Sheets[name]];
    if (!stored) sheet.failure = damaged();
    if (!stored || stored['!type'] === 'chart') continue;
    stored['!data']?.forEach((cells, row) => cells.forEach((cell, column) => sheet.add(row, column, cellOf(cell))));
    stored['!rows']?.forEach(({ hidden }, row) => hidden && sheet.hide(row));
    stored['!merges']?.forEach((range) => sheet.merge(range));
  }
}
