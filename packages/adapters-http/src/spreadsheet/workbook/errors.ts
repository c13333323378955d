import { unusable, type SpreadsheetError } from '../error.ts';

export const damaged = (): SpreadsheetError =>
  unusable(
    'The file is a damaged or incomplete workbook, or an archive of another kind. Save it again as .xlsx, .ods or CSV.',
  );

export const encrypted = (): SpreadsheetError => unusable('The workbook has a password. Save a copy without one.');

export const tooLarge = (limit: number, what: string): SpreadsheetError =>
  unusable(`The workbook is over the limit of ${limit} ${what}. Save the table's sheet as CSV.`);
