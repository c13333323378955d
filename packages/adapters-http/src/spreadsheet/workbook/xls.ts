// Excel 97-2003 (Microsoft's MS-XLS, section 2.4). Only the records that hold values are read.
import { unusable } from '../error.ts';
import type { Cell } from '../grid.ts';
import { workbookStreamOf } from './compound-file.ts';
import { damaged, encrypted } from './errors.ts';
import type { Reading, Sheet } from './sheet.ts';
import { booleanCell, builtInFormat, errorCell, formatterOf, UNCALCULATED, type Shared } from './values.ts';

const TYPE = {
  formula: 0x06,
  eof: 0x0a,
  filePass: 0x2f,
  continue: 0x3c,
  boundSheet: 0x85,
  mulRk: 0xbd,
  richLabel: 0xd6,
  xf: 0xe0,
  mergeCells: 0xe5,
  sst: 0xfc,
  labelSst: 0xfd,
  recalcId: 0x1c1,
  number: 0x203,
  label: 0x204,
  boolErr: 0x205,
  string: 0x207,
  row: 0x208,
  rk: 0x27e,
  format: 0x41e,
  bof: 0x809,
};
const ERRORS: Record<number, string> = {
  0: '#NULL!',
  7: '#DIV/0!',
  15: '#VALUE!',
  23: '#REF!',
  29: '#NAME?',
  36: '#NUM!',
};
/** The kinds of a formula's result that is not a number. */
const RESULT = { boolean: 1, error: 2, empty: 3 };
const BIFF8 = 0x600;
const GENERAL = formatterOf();

/** Reads a record's fields in order, through the Continue records that carry the rest of a long one. */
class Fields {
  #part = 0;
  #at = 0;

  constructor(private readonly parts: DataView[]) {}

  /** The bytes left in the current part. */
  get left(): number {
    return (this.parts[this.#part]?.byteLength ?? 0) - this.#at;
  }

  #take(size: number): [DataView, number] {
    if (this.left === 0) [this.#part, this.#at] = [this.#part + 1, 0];
    const view = this.parts[this.#part];
    if (!view || size > this.left) throw damaged();
    return [view, (this.#at += size) - size];
  }

  /** Reads an unsigned integer of 1, 2 or 4 bytes. */
  uint(size: 1 | 2 | 4): number {
    const [view, at] = this.#take(size);
    return size === 1 ? view.getUint8(at) : size === 2 ? view.getUint16(at, true) : view.getUint32(at, true);
  }

  bytes(size: number): DataView {
    const [view, at] = this.#take(size);
    return new DataView(view.buffer, view.byteOffset + at, size);
  }

  text(lengthSize: 1 | 2 = 2): string {
    const [length, flags] = [this.uint(lengthSize), this.uint(1)];
    let formatting = (flags & 8 ? 4 * this.uint(2) : 0) + (flags & 4 ? this.uint(4) : 0);
    const codes: number[] = [];
    for (let isWide = flags & 1; codes.length < length; codes.push(this.uint(isWide ? 2 : 1)))
      // A text that goes on in the next part says again how wide its characters are.
      if (this.left === 0) isWide = this.uint(1) & 1;
    while (formatting-- > 0) this.uint(1);
    return String.fromCharCode(...codes);
  }
}

/** Yields the records from a BOF to its EOF, without those of the charts that are nested there. */
function* recordsAt(stream: Uint8Array, start: number, progress?: (share: number) => void) {
  const view = new DataView(stream.buffer);
  let [at, depth] = [start, 0];
  const typeAt = () => (at + 4 <= stream.length ? view.getUint16(at, true) : undefined);
  if (typeAt() !== TYPE.bof) throw damaged();
  if (view.getUint16(at + 4, true) !== BIFF8)
    throw unusable('The workbook is older than Excel 97. Save it as .xlsx or CSV.');
  for (let count = 0; count === 0 || depth > 0; count++) {
    const [type, parts] = [typeAt(), [] as DataView[]];
    do {
      const size = view.getUint16(at + 2, true);
      parts.push(new DataView(stream.buffer, at + 4, size));
      at += 4 + size;
    } while (typeAt() === TYPE.continue);
    if (type === TYPE.bof) depth++;
    else if (type === TYPE.eof) depth--;
    else if (depth === 1) yield { type, fields: new Fields(parts) };
    if (count % 1000 === 0) progress?.(at / stream.length);
  }
}

function readGlobals(stream: Uint8Array) {
  const tabs: { start: number; isWorksheet: boolean; name: string }[] = [];
  const [texts, formatIds, codes] = [[] as string[], [] as number[], new Map<number, string>()];
  let awaitsCalculation = true;
  for (const { type, fields } of recordsAt(stream, 0)) {
    // Excel and LibreOffice record that they calculated the workbook. Libraries such as xlwt do not.
    if (type === TYPE.recalcId) awaitsCalculation = false;
    if (type === TYPE.filePass) throw encrypted();
    if (type === TYPE.boundSheet)
      tabs.push({ start: fields.uint(4), isWorksheet: fields.uint(2) >> 8 === 0, name: fields.text(1) });
    if (type === TYPE.format) codes.set(fields.uint(2), fields.text());
    if (type === TYPE.xf && formatIds.length <= 0xffff) formatIds.push(fields.bytes(4).getUint16(2, true));
    if (type === TYPE.sst)
      for (let left = fields.bytes(8).getUint32(4, true); left > 0; left--) texts.push(fields.text());
  }
  const styles = formatIds.map((id) => formatterOf(codes.get(id) ?? builtInFormat(id)));
  return { tabs, texts, styles, awaitsCalculation };
}

/** Decodes an RK number: an integer or the upper half of a double, perhaps times 100. */
function rkNumber(bits: number): number {
  const double = new DataView(new ArrayBuffer(8));
  double.setUint32(0, bits & ~3);
  return (bits & 2 ? bits >> 2 : double.getFloat64(0)) / (bits & 1 ? 100 : 1);
}

const booleanOrError = (value: number, isError: boolean): Cell =>
  isError ? errorCell(ERRORS[value] ?? '#N/A') : booleanCell(value !== 0);

function readSheet(records: ReturnType<typeof recordsAt>, sheet: Sheet, { texts, styles, awaitsCalculation }: Shared) {
  let [row, column, format] = [0, 0, GENERAL];
  const add = (cell: Cell) => sheet.add(row, column, cell);
  const readFormat = (fields: Fields) => (format = styles[fields.uint(2)] ?? GENERAL);
  /** Each reads what follows a cell's row, column and style. */
  const valueReaders: Record<number, (fields: Fields) => Cell> = {
    [TYPE.number]: (fields) => format(fields.bytes(8).getFloat64(0, true)),
    [TYPE.rk]: (fields) => format(rkNumber(fields.uint(4))),
    [TYPE.label]: (fields) => format(fields.text()),
    [TYPE.richLabel]: (fields) => format(fields.text()),
    [TYPE.boolErr]: (fields) => booleanOrError(fields.uint(1), fields.uint(1) === 1),
    [TYPE.labelSst](fields) {
      const text = texts[fields.uint(4)];
      if (text === undefined) throw damaged();
      return format(text);
    },
    [TYPE.formula](fields) {
      const result = fields.bytes(8);
      if (result.getUint16(6) !== 0xffff) {
        const value = result.getFloat64(0, true);
        return value === 0 && awaitsCalculation ? UNCALCULATED : format(value);
      }
      const kind = result.getUint8(0);
      if (kind === RESULT.empty && awaitsCalculation) return UNCALCULATED;
      // A text result is in the String record that follows.
      if (kind !== RESULT.boolean && kind !== RESULT.error) return undefined;
      return booleanOrError(result.getUint8(2), kind === RESULT.error);
    },
  };

  for (const { type = 0, fields } of records) {
    if (!sheet.isWanted) return;
    const readValue = valueReaders[type];
    if (readValue || type === TYPE.mulRk) [row, column] = [fields.uint(2), fields.uint(2)];
    if (readValue) {
      readFormat(fields);
      add(readValue(fields));
    } else if (type === TYPE.mulRk) {
      for (; fields.left > 2; column++) add(readFormat(fields)(rkNumber(fields.uint(4))));
    } else if (type === TYPE.string) {
      add(format(fields.text()));
    } else if (type === TYPE.row) {
      const settings = fields.bytes(16);
      if (settings.getUint8(12) & 0x20) sheet.hide(settings.getUint16(0, true));
    } else if (type === TYPE.mergeCells) {
      for (let count = fields.uint(2); count > 0; count--) {
        const [top, bottom, left, right] = [fields.uint(2), fields.uint(2), fields.uint(2), fields.uint(2)];
        sheet.merge({ top, left, bottom, right });
      }
    }
  }
}

export function readXls(bytes: Uint8Array, reading: Reading): void {
  const stream = workbookStreamOf(bytes);
  const { tabs, ...shared } = readGlobals(stream);
  if (tabs.length === 0) throw damaged();
  for (const { name, start, isWorksheet } of tabs) {
    const sheet = reading.sheet(name);
    try {
      if (isWorksheet && sheet.isWanted) readSheet(recordsAt(stream, start, reading.progress), sheet, shared);
    } catch (error) {
      sheet.failure = error;
    }
  }
}
