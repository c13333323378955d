// Microsoft's compound file, the container of an .xls workbook and of an .xlsx workbook with a password.
import compoundFiles from 'cfb';
import { damaged, encrypted, tooLarge } from './errors.ts';

const MOST_BYTES = 16 * 1024 * 1024;

/**
 * Refuses a file whose chain of sectors loops, because cfb would follow it until memory ends.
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

/** Returns the stream that holds the workbook's records. */
export function workbookStreamOf(bytes: Uint8Array): Uint8Array {
  if (bytes.length > MOST_BYTES) throw tooLarge(MOST_BYTES, 'bytes of an .xls file');
  checkSectors(bytes);
  // cfb adds properties to the array that it is given.
  const file = compoundFiles.parse(bytes.subarray());
  if (compoundFiles.find(file, '/EncryptedPackage')) throw encrypted();
  const content = (compoundFiles.find(file, '/Workbook') ?? compoundFiles.find(file, '/Book'))?.content;
  if (!content) throw damaged();
  return new Uint8Array(content);
}
