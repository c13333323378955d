// OpenDocument (part 3, section 9). A cell stores both its value and the text that it shows.
import type { Cell } from '../grid.ts';
import { damaged, encrypted, tooLarge } from './errors.ts';
import type { Reading, Sheet } from './sheet.ts';
import { booleanCell, DATE, errorCell, numberCell, UNCALCULATED } from './values.ts';
import { detached, LONGEST_TEXT, readXml, type Attribute } from './xml.ts';
import type { Archive } from './zip.ts';

export const MANIFEST = 'meta-inf/manifest.xml';

/** A few bytes can repeat a cell over a whole sheet, so the unpacked size does not bound the work. */
const MOST_CELLS = 30_000_000;
/** The elements that hold a cell's text. Any other child of a cell is a comment or a drawing. */
const PARAGRAPHS = ['p', 'h'];

function countOf(attribute: Attribute, name: string): number {
  const count = Number(attribute(name) ?? 1);
  if (!Number.isInteger(count) || count < 1) throw damaged();
  return count;
}

/** Reads a cell's attributes, and returns a function that makes the cell once its text is known. */
function cellMaker(attribute: Attribute): (shown: string) => Cell {
  const [type, value] = [attribute('office:value-type'), attribute('office:value')];
  if (attribute('calcext:value-type') === 'error') return errorCell;
  if (type === 'date' || type === 'time') return () => DATE;
  if (type === 'boolean') {
    const cell = booleanCell(attribute('office:boolean-value') === 'true');
    return () => cell;
  }
  if (type !== 'string' && value) return (shown) => numberCell(Number(value), detached(shown));
  const stored = attribute('office:string-value');
  return (shown) => shown || stored;
}

export function readOds(archive: Archive, reading: Reading): void {
  readXml(archive.get(MANIFEST), {
    open(name) {
      if (name === 'encryption-data') throw encrypted();
    },
  });

  let sheet: Sheet | undefined;
  let [row, rowCount, column, isHidden, filled] = [0, 1, 0, false, 0];
  let cells: { column: number; count: number; cell: Cell }[] = [];
  let cell: { make: (shown: string) => Cell; count: number; isUncalculated: boolean } | undefined;
  /** `depth` counts the open elements inside the cell, and `skipped` those inside what is not read. */
  let [shown, depth, skipped] = ['', 0, 0];
  let isSpreadsheet = false;

  const write = (text: string) => {
    if ((shown += text).length > LONGEST_TEXT) throw damaged();
  };

  function openInCell(name: string, attribute: Attribute) {
    if (depth === 0 ? !PARAGRAPHS.includes(name) : name === 'annotation') return void skipped++;
    if (depth++ === 0) {
      if (cell) cell.isUncalculated = false;
      if (shown) write('\n');
    } else if (name === 's') write(' '.repeat(Math.min(countOf(attribute, 'text:c'), LONGEST_TEXT)));
    else if (name === 'tab') write('\t');
    else if (name === 'line-break') write('\n');
  }

  function openCell(attribute: Attribute) {
    const result = attribute('office:value') ?? attribute('office:string-value');
    // A paragraph in the cell is a result too.
    const isUncalculated = !!attribute('table:formula') && result === undefined;
    cell = { make: cellMaker(attribute), count: countOf(attribute, 'table:number-columns-repeated'), isUncalculated };
    shown = '';
    const rows = countOf(attribute, 'table:number-rows-spanned');
    const columns = countOf(attribute, 'table:number-columns-spanned');
    if (rows * columns > 1)
      sheet?.merge({ top: row, left: column, bottom: row + rows - 1, right: column + columns - 1 });
  }

  function closeCell({ make, count, isUncalculated }: NonNullable<typeof cell>) {
    const made = isUncalculated ? UNCALCULATED : make(shown);
    if (made !== undefined && made !== '') {
      if ((filled += count * rowCount) > MOST_CELLS) throw tooLarge(MOST_CELLS, 'filled cells');
      if (column > 0xffff) throw damaged();
      cells.push({ column, count, cell: made });
    }
    column += count;
    cell = undefined;
  }

  function closeRow() {
    for (let at = row; cells.length > 0 && at < row + rowCount; at++) {
      if (isHidden) sheet?.hide(at);
      for (const { column, count, cell } of cells)
        for (let next = 0; next < count; next++) sheet?.add(at, column + next, cell);
    }
    row += rowCount;
  }

  readXml(archive.get('content.xml'), {
    open(name, attribute) {
      if (skipped > 0) skipped++;
      else if (cell) openInCell(name, attribute);
      else if (name === 'table-cell' || name === 'covered-table-cell') openCell(attribute);
      else if (name === 'table-row') {
        if (!sheet?.isWanted) return void skipped++;
        [cells, column, rowCount] = [[], 0, countOf(attribute, 'table:number-rows-repeated')];
        isHidden = (attribute('table:visibility') ?? 'visible') !== 'visible';
      } else if (name === 'table' && isSpreadsheet) [sheet, row] = [reading.sheet(attribute('table:name') ?? ''), 0];
      else if (name === 'spreadsheet') isSpreadsheet = true;
      // These hold tables that are not sheets.
      else if (name === 'shapes' || name === 'dde-links') skipped++;
    },
    text(text) {
      if (depth > 0 && skipped === 0) write(text);
    },
    close(name) {
      if (skipped > 0) skipped--;
      else if (depth > 0) depth--;
      else if (cell) closeCell(cell);
      else if (name === 'table-row') closeRow();
    },
    proceed: (share) => (reading.progress(share), true),
  });
  if (!sheet) throw damaged();
}
