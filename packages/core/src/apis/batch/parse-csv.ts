// `validate` reads CSV, and Papa Parse would add 7 kB to its browser bundle. A test compares this reader with Papa Parse.

export interface Csv {
  rows: string[][];
  /** The index of the first row with a misplaced quotation mark. What follows it cannot be trusted. */
  brokenAt: number | undefined;
}

export const BROKEN_QUOTE =
  'A quoted cell is not closed properly. End it with a quotation mark, and double each one inside it.';

/** Parses CSV whose lines end in LF, and stops after `most` rows. A final LF does not start a new row. */
export function parseCsv(text: string, delimiter = ';', most = Infinity): Csv {
  const lines = text.replace(/^\uFEFF/, '').replace(/\n$/, '');
  const rows: string[][] = [];
  let brokenAt: number | undefined;

  const isSeparator = (at: number) => lines[at] === delimiter || lines[at] === '\n';

  function plainCell(start: number) {
    let end = start;
    while (end < lines.length && !isSeparator(end)) end++;
    return { cell: lines.slice(start, end), end };
  }

  /** The closing quotation mark is the first single one that only spaces separate from the end of the cell. */
  function quotedCell(start: number) {
    for (let mark = lines.indexOf('"', start + 1); mark >= 0; mark = lines.indexOf('"', mark + 1)) {
      if (lines[mark + 1] === '"') {
        mark++;
        continue;
      }
      let end = mark + 1;
      while (!isSeparator(end) && /\s/.test(lines.charAt(end))) end++;
      if (isSeparator(end) || mark === lines.length - 1)
        return { cell: lines.slice(start + 1, mark).replaceAll('""', '"'), end };
      brokenAt ??= rows.length;
    }
    brokenAt ??= rows.length;
    return { cell: lines.slice(start + 1), end: lines.length };
  }

  if (lines === '') return { rows, brokenAt };
  for (let start = 0, row: string[] = []; start <= lines.length && rows.length < most;) {
    const { cell, end } = lines[start] === '"' ? quotedCell(start) : plainCell(start);
    row.push(cell);
    start = end + 1;
    if (lines[end] === delimiter) continue;
    rows.push(row);
    row = [];
  }
  return { rows, brokenAt };
}
