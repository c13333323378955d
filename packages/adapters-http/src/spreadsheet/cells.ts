// Spreadsheets reformat values. This restores a value where that is certain, and refuses it where digits are lost.
import { cellFault, type Column } from '@mwdk/core/apis';
import { quote } from '@mwdk/core/wire';
import { isFormatted, isUnsure, type Cell, type UnsureCell } from './grid.ts';

const SCIENTIFIC = /^-?\d(?:[.,]\d+)?E\+\d+$/i;
const FAILED_FORMULA = /^#(?:N\/A|N\/D!?|[\p{Lu}/0]+[!?]|#+)$/u;
/** What exports write for a missing value, and the label of a sum. */
const NOT_AN_ID = /[^\w-]|^[_-]+$|^(?:null|none|nan|undefined|total|razem|suma)$/i;
const AS_TEXT =
  'Format the column as Text before you type or paste, or import the file with that column as Text, and enter the value again.';

const WHY_UNSURE: Record<UnsureCell['unsure'], (shown: string) => string> = {
  error: (shown) =>
    `is ${quote(shown)}: that is a spreadsheet's error, not a value. Mend the formula, or type the value.`,
  uncalculated: () =>
    'is a formula that was never calculated. Open the file in a spreadsheet, recalculate it (Ctrl+Shift+F9 in LibreOffice) and save it.',
  date: () => `was turned into a date. ${AS_TEXT}`,
  format: (code) => `has the number format ${quote(code)}, which cannot be applied. ${AS_TEXT}`,
};

export function textIn(cell: Cell): string {
  if (isFormatted(cell) || isUnsure(cell)) return cell.shown.trim();
  // A spreadsheet keeps 15 digits of a number, and the rest turn to zeros.
  if (typeof cell === 'number' && Math.abs(cell) >= 1e15) return cell.toExponential().toUpperCase();
  return String(cell ?? '')
    .replace(/^\p{Cf}+|\p{Cf}$/gu, '')
    .trim();
}

/** Removes a spreadsheet's formatting from an id: `="0123"`, `'0123`, `200 000 000 100`, `200,000,000,100` or `123.00`. */
const bareId = (text: string) =>
  text
    .replace(/^="(.*)"$|^'(.*)$/, '$1$2')
    .replace(/^(\d[\d\s.,]*\d)[.,]00?$/, '$1')
    .replace(/^\d{1,3}([\s.,])\d{3}(?:\1\d{3})+$/, (grouped) => grouped.replace(/\D/g, ''));

/** A format may add zeros or a prefix to an id. One that rounds it, or makes it no id, is ignored. */
function textOfId(column: Column, cell: Cell): string {
  if (!isFormatted(cell)) return textIn(cell);
  const id = bareId(textIn(cell));
  const hasAllDigits = id.replace(/\D/g, '').includes(String(cell.number));
  return hasAllDigits && !NOT_AN_ID.test(id) && column.takes(id) ? id : textIn(cell.number);
}

export function readCell(column: Column, cell: Cell): { value: string; fault: string | undefined } {
  const text = column.isId ? textOfId(column, cell) : textIn(cell);
  const value = column.isId && text.length < 40 ? bareId(text) : text;
  const refuse = (why: string) => ({ value, fault: `${column.name} is ${quote(text)}: ${why}` });
  if (isUnsure(cell)) return { value, fault: `${column.name} ${WHY_UNSURE[cell.unsure](cell.shown)}` };
  if (cell instanceof Date) return { value, fault: `${column.name} ${WHY_UNSURE.date('')}` };
  if (SCIENTIFIC.test(value)) return refuse(`a spreadsheet rounded it, and its digits are lost. ${AS_TEXT}`);
  if (FAILED_FORMULA.test(value)) return { value, fault: `${column.name} ${WHY_UNSURE.error(text)}` };
  if (/\p{Cc}/u.test(value)) return refuse('remove the line break or control character from it.');
  if (value.includes('\uFFFD'))
    return refuse('a character is damaged, or in another encoding than the rest. Type it again.');
  if (column.isId && NOT_AN_ID.test(value)) return refuse('that is not an id.');
  return { value, fault: cellFault(column, value) };
}
