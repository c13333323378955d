// Office Open XML (ECMA-376, part 1, section 18).
import { LIMITS } from '@mwdk/core/wire';
import type { Cell } from '../grid.ts';
import { parseAddress, parseRange } from './address.ts';
import { damaged, tooLarge } from './errors.ts';
import { COLUMNS, type Reading, type Sheet } from './sheet.ts';
import {
  booleanCell,
  builtInFormat,
  DATE,
  errorCell,
  formatterOf,
  UNCALCULATED,
  type Formatter,
  type Shared,
} from './values.ts';
import { detached, LONGEST_TEXT, readXml } from './xml.ts';
import type { Archive, Entry } from './zip.ts';

/** The texts of all sheets are in one list, which must be in memory whole. */
const MOST_TEXTS = 3_000_000;
/** Excel allows about as many styles, and no workbook has that many sheets. */
const MOST_ITEMS = 100_000;
const GENERAL = formatterOf();

const isOn = (flag: string | undefined) => flag === '1' || flag === 'true';

/** Decodes `_x000D_`, the form of a character that XML cannot hold. */
const unescaped = (text: string) =>
  text.replace(/_x([\da-fA-F]{4})_/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)));

function append<Item>(list: Item[], item: Item) {
  if (list.push(item) > MOST_ITEMS) throw damaged();
}

/**
 * Collects the text of a cell or of a shared string: its value, or its runs without their phonetic guides.
 * `take` returns undefined if there was neither.
 */
function textCollector() {
  let text: string | undefined;
  let [isInside, isPhonetic] = [false, false];
  return {
    mark(name: string, isOpen: boolean) {
      if (name === 'rPh') isPhonetic = isOpen;
      // A cell may have its text twice, as a value and as an inline string.
      else if (name === 'is' && isOpen) text = '';
      else if (name === 't' || name === 'v') [text, isInside] = [text ?? '', isOpen && !isPhonetic];
    },
    text(more: string) {
      if (isInside && (text += more).length > LONGEST_TEXT) throw damaged();
    },
    take() {
      const whole = text && unescaped(text);
      text = undefined;
      return whole;
    },
  };
}

/** Returns the parts that a part refers to. The empty path is the package itself. */
function relationshipsOf(archive: Archive, path: string) {
  const found: { id: string | undefined; type: string | undefined; path: string }[] = [];
  readXml(archive.get(path.replace(/[^/]*$/, '_rels/$&.rels')), {
    open(name, attribute) {
      if (name !== 'Relationship' || attribute('TargetMode') === 'External') return;
      const { pathname } = new URL(attribute('Target') ?? '', `file:///${path}`);
      const target = decodeURIComponent(pathname.slice(1)).toLowerCase();
      append(found, { id: attribute('Id'), type: attribute('Type')?.split('/').at(-1), path: target });
    },
  });
  return found;
}

function readStyles(entry: Entry): Formatter[] {
  const custom: [number, string | undefined][] = [];
  const ids: number[] = [];
  let list = '';
  readXml(entry, {
    open(name, attribute) {
      if (['numFmts', 'cellXfs', 'cellStyleXfs', 'dxfs'].includes(name)) list = name;
      const id = Number(attribute('numFmtId') ?? 0);
      if (name === 'numFmt' && list === 'numFmts') append(custom, [id, attribute('formatCode')]);
      if (name === 'xf' && list === 'cellXfs') append(ids, id);
    },
  });
  const codes = new Map(custom);
  return ids.map((id) => formatterOf(codes.get(id) ?? builtInFormat(id)));
}

function readSharedStrings(entry: Entry, progress: (share: number) => void): string[] {
  const texts: string[] = [];
  const { mark, text, take } = textCollector();
  let characters = 0;
  readXml(entry, {
    open: (name) => mark(name, true),
    text,
    close(name) {
      if (name !== 'si') return mark(name, false);
      const whole = detached(take() ?? '');
      if (texts.push(whole) > MOST_TEXTS) throw tooLarge(MOST_TEXTS, 'different texts');
      if ((characters += whole.length) > LIMITS.fileBytes) throw tooLarge(LIMITS.fileBytes, 'characters');
    },
    proceed: (share) => (progress(share), true),
  });
  return texts;
}

/** For a result that they do not know, excelize writes no value, openpyxl an empty one, and XlsxWriter 0. */
function lacksResult(stored: string | undefined, type: string, { awaitsCalculation }: Shared): boolean {
  if (stored === '') return type !== 'str' || awaitsCalculation;
  return stored === undefined || (stored === '0' && type === 'n' && awaitsCalculation);
}

function cellOf(stored: string, type: string, format: Formatter, shared: Shared): Cell {
  if (type === 'e') return errorCell(stored);
  if (stored.trim() === '') return undefined;
  if (type === 'n') return format(Number(stored));
  if (type === 'b') return booleanCell(isOn(stored));
  if (type === 'd') return DATE;
  const text = type === 's' ? shared.texts[Number(stored)] : stored;
  if (text === undefined) throw damaged();
  return format(text);
}

function readSheet(entry: Entry | undefined, sheet: Sheet, shared: Shared, progress: (share: number) => void) {
  const { mark, text, take } = textCollector();
  // A row or a cell may leave out its position, and then follows the one before.
  let [row, column] = [-1, -1];
  let [type, format, isFormula] = ['n', GENERAL, false];
  // An array formula is written only in the first cell of its range. This holds the row after it, for each column.
  const arrayEnds = new Int32Array(COLUMNS);
  readXml(entry, {
    open(name, attribute) {
      if (name === 'c') {
        const position = attribute('r');
        if (position) [row, column] = parseAddress(position);
        else column++;
        type = attribute('t') ?? 'n';
        format = shared.styles[Number(attribute('s') ?? 0)] ?? GENERAL;
        isFormula = row < (arrayEnds[column] ?? 0);
      } else if (name === 'row') {
        row = Number(attribute('r') ?? row + 2) - 1;
        column = -1;
        if (isOn(attribute('hidden'))) sheet.hide(row);
      } else if (name === 'f') {
        isFormula = true;
        const range = attribute('t') === 'array' && attribute('ref');
        if (!range) return;
        const { left, bottom, right } = parseRange(range);
        arrayEnds.fill(bottom + 1, left, right + 1);
      } else if (name === 'mergeCell') sheet.merge(parseRange(attribute('ref') ?? ''));
      else mark(name, true);
    },
    text,
    close(name) {
      if (name !== 'c') return mark(name, false);
      const stored = take();
      const isUncalculated = isFormula && lacksResult(stored, type, shared);
      sheet.add(row, column, isUncalculated ? UNCALCULATED : cellOf(stored ?? '', type, format, shared));
    },
    proceed: (share) => (progress(share), sheet.isWanted),
  });
}

export function readXlsx(archive: Archive, reading: Reading): void {
  const path = relationshipsOf(archive, '').find(({ type }) => type === 'officeDocument')?.path ?? '';
  const tabs: { name: string; id: string | undefined }[] = [];
  let awaitsCalculation = false;
  readXml(archive.get(path), {
    open(name, attribute) {
      if (name === 'sheet') append(tabs, { name: attribute('name') ?? '', id: attribute(':id') });
      if (name === 'calcPr') awaitsCalculation = isOn(attribute('fullCalcOnLoad'));
    },
  });
  if (tabs.length === 0) throw damaged();

  const parts = relationshipsOf(archive, path);
  const entryOf = (wanted: string) => archive.get(parts.find(({ type }) => type === wanted)?.path ?? '');
  const total = [...archive.values()].reduce((sum, { size }) => sum + size, 0);
  let done = 0;
  const progressIn = (entry: Entry | undefined) => {
    const [start, size] = [done, entry?.size ?? 0];
    done += size;
    return (share: number) => reading.progress((start + share * size) / total);
  };

  const [texts, styles] = [entryOf('sharedStrings'), entryOf('styles')];
  const shared = {
    texts: texts ? readSharedStrings(texts, progressIn(texts)) : [],
    styles: styles ? readStyles(styles) : [],
    awaitsCalculation,
  };
  const partsById = new Map(parts.map((part) => [part.id, part]));
  for (const { name, id } of tabs) {
    const [sheet, part] = [reading.sheet(name), partsById.get(id)];
    // A tab may also be a chart or a macro.
    if (!sheet.isWanted || (part && part.type !== 'worksheet')) continue;
    const entry = part && archive.get(part.path);
    try {
      readSheet(entry, sheet, shared, progressIn(entry));
    } catch (error) {
      sheet.failure = error;
    }
  }
}
