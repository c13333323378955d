// Papa Parse would slow down every import of mwdk. A test compares this writer with it.

const NEEDS_QUOTES = /[;"\r\n\uFEFF]|^ | $/;

const formatCell = (cell: string) => (NEEDS_QUOTES.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell);

/** Formats rows as the service expects them: semicolons, LF after each row, and quotation marks only where needed. */
export const formatCsv = (rows: string[][]): string => rows.map((row) => `${row.map(formatCell).join(';')}\n`).join('');
