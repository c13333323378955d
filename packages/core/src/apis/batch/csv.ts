import Papa from 'papaparse';

/** Formats rows as the service expects them: semicolons, LF after each row, and quotation marks only where needed. */
export const formatCsv = (rows: string[][]): string => `${Papa.unparse(rows, { delimiter: ';', newline: '\n' })}\n`;
