// fflate's own readers unpack an entry whole, or only in the archive's order, and never verify its checksum.
import { LIMITS } from '@mwdk/core/wire';
import crc32 from 'crc-32';
import { Inflate } from 'fflate';
import { damaged, encrypted, tooLarge } from './errors.ts';

export interface Entry {
  /** The unpacked size. */
  size: number;
  /** Unpacks the entry piece by piece, and verifies it after the last one. */
  pieces(): Iterable<Uint8Array>;
}

/** Entries by their path, in lower case. */
export type Archive = ReadonlyMap<string, Entry>;

const [DIRECTORY_END, ZIP64_LOCATOR, DIRECTORY_ENTRY] = [0x06054b50, 0x07064b50, 0x02014b50];
/** A field with this value has its real one in the ZIP64 extra field. */
const IN_ZIP64 = 0xffffffff;
/** Deflate packs at most about 1,000 to 1, so a piece unpacks to at most 4 MB. */
const PIECE_BYTES = 4096;

function* unpack(packed: Uint8Array, stated: { flags: number; method: number; crc: number; size: number }) {
  if (stated.flags & 1) throw encrypted();
  if (stated.size > LIMITS.workbookBytes) throw tooLarge(LIMITS.workbookBytes, 'unpacked bytes');
  const ready: Uint8Array[] = [];
  const keep = (piece: Uint8Array) => ready.push(piece);
  const inflate = stated.method === 0 ? { push: keep } : new Inflate(keep);
  let [size, crc] = [0, 0];
  for (let at = 0; at < packed.length; at += PIECE_BYTES) {
    inflate.push(packed.subarray(at, at + PIECE_BYTES), at + PIECE_BYTES >= packed.length);
    for (const piece of ready.splice(0)) {
      if ((size += piece.length) > stated.size) throw damaged();
      crc = crc32.buf(piece, crc);
      yield piece;
    }
  }
  if (size !== stated.size || crc >>> 0 !== stated.crc) throw damaged();
}

/** Reads a ZIP archive's directory. The offsets are those of PKWARE's APPNOTE, section 4.3. */
export function openArchive(bytes: Uint8Array): Archive {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const u16 = (at: number) => view.getUint16(at, true);
  const u32 = (at: number) => view.getUint32(at, true);
  const u64 = (at: number) => Number(view.getBigUint64(at, true));

  let end = bytes.length - 22;
  while (end >= 20 && u32(end) !== DIRECTORY_END) end--;
  if (end < 20) throw damaged();

  const entries = new Map<string, Entry>();
  let at = u32(end - 20) === ZIP64_LOCATOR ? u64(u64(end - 12) + 48) : u32(end + 16);
  while (u32(at) === DIRECTORY_ENTRY) {
    const nameEnd = at + 46 + u16(at + 28);
    const extraEnd = nameEnd + u16(at + 30);
    let zip64 = nameEnd;
    while (zip64 < extraEnd && u16(zip64) !== 1) zip64 += 4 + u16(zip64 + 2);
    let next = zip64 - 4;
    const field = (offset: number) => (u32(at + offset) === IN_ZIP64 ? u64((next += 8)) : u32(at + offset));
    const [size, packedSize, header] = [field(24), field(20), field(42)];
    const stated = { flags: u16(at + 8), method: u16(at + 10), crc: u32(at + 16), size };
    const path = new TextDecoder().decode(bytes.subarray(at + 46, nameEnd));
    entries.set(path.replaceAll('\\', '/').toLowerCase(), {
      size,
      pieces() {
        const start = header + 30 + u16(header + 26) + u16(header + 28);
        return unpack(bytes.subarray(start, start + packedSize), stated);
      },
    });
    at = extraEnd + u16(at + 32);
  }
  return entries;
}
