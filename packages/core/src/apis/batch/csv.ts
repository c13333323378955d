import Papa from 'papaparse';

export interface Csv {
  rows: string[][];
  /** The index of the first row with a misplaced quotation mark. What follows it cannot be trusted. */
  brokenAt: number | undefined;
}

export const BROKEN_QUOTE =
  'A quoted cell is not closed properly. End it with a quotation mark, and double each one inside it.';

/** Parses CSV whose lines end in LF, and stops after `most` rows. A final LF does not start a new row. */
export function parseCsv(text: string, delimiter = ';', most = 0): Csv {
  const lines = text.endsWith('\n') ? text.slice(0, -1) : text;
  const { data, errors } = Papa.parse<string[]>(lines, { delimiter, newline: '\n', preview: most });
  return { rows: data, brokenAt: errors.find(({ type }) => type === 'Quotes')?.row };
}

/** Formats rows as the service expects them: semicolons, LF after each row, and quotation marks only where needed. */
export const formatCsv = (rows: string[][]): string => `${Papa.unparse(rows, { delimiter: ';', newline: '\n' })}\n`;
