// The other files of this folder are loaded only when a workbook is read or written.
const startsWith = (bytes: Uint8Array, ...start: number[]) => start.every((byte, index) => bytes[index] === byte);

export const isZip = (bytes: Uint8Array): boolean => startsWith(bytes, 0x50, 0x4b, 0x03, 0x04);

/** An .xlsx or .ods file is a ZIP archive, and an .xls file is one of Microsoft's compound files. */
export const isWorkbook = (bytes: Uint8Array): boolean => isZip(bytes) || startsWith(bytes, 0xd0, 0xcf, 0x11, 0xe0);
