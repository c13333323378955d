// The sheet is packed as it is written, so that a report of 500,000 rows is never in memory as XML.
import { strToU8, Zip, ZipDeflate } from 'fflate';
import { concatBytes } from '../../content/bytes.ts';
import type { Reporter } from '../reporter.ts';
import { columnName } from './address.ts';

const SCHEMAS = 'http://schemas.openxmlformats.org';
const MAIN = `xmlns="${SCHEMAS}/spreadsheetml/2006/main"`;
const RELATIONS = `${SCHEMAS}/officeDocument/2006/relationships`;
const DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
const ROWS_AT_ONCE = 1000;

const override = (path: string, type: string) =>
  `<Override PartName="/xl/${path}" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.${type}+xml"/>`;

const relationships = (targets: Record<string, string>) =>
  `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${Object.entries(targets)
    .map(([type, target], at) => `<Relationship Id="rId${at + 1}" Type="${RELATIONS}/${type}" Target="${target}"/>`)
    .join('')}</Relationships>`;

/** Style 1 has the number format 49, which is Text. */
const FIXED_PARTS = {
  '[Content_Types].xml': `<Types xmlns="${SCHEMAS}/package/2006/content-types">
<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
<Default Extension="xml" ContentType="application/xml"/>
${override('workbook.xml', 'sheet.main')}${override('worksheets/sheet1.xml', 'worksheet')}${override('styles.xml', 'styles')}
</Types>`,
  '_rels/.rels': relationships({ officeDocument: 'xl/workbook.xml' }),
  'xl/_rels/workbook.xml.rels': relationships({ worksheet: 'worksheets/sheet1.xml', styles: 'styles.xml' }),
  'xl/workbook.xml': `<workbook ${MAIN} xmlns:r="${RELATIONS}">
<sheets><sheet name="Sheet1" sheetId="1" r:id="rId1"/></sheets>
</workbook>`,
  'xl/styles.xml': `<styleSheet ${MAIN}>
<fonts count="1"><font><sz val="11"/><name val="Calibri"/></font></fonts>
<fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>
<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>
<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>
<cellXfs count="2"><xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/>
<xf numFmtId="49" fontId="0" fillId="0" borderId="0" xfId="0" applyNumberFormat="1"/></cellXfs>
<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>
</styleSheet>`,
};

/** A character that XML cannot hold is written as `_x0001_`, and so is the `_` of a text that looks like that. */
const escaped = (text: string) =>
  text
    .replace(/[^\P{Cc}\t\n]|[\uFFFE\uFFFF]|_(?=x[\da-fA-F]{4}_)/gu, (character) => {
      return `_x${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`;
    })
    .replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`);

function rowXml(cells: readonly string[], row: number) {
  const cellXml = (text: string, at: number) =>
    text &&
    `<c r="${columnName(at)}${row}" s="1" t="inlineStr"><is><t xml:space="preserve">${escaped(text)}</t></is></c>`;
  return `<row r="${row}">${cells.map(cellXml).join('')}</row>`;
}

/** Writes an .xlsx file. Every cell is text, so a spreadsheet neither runs a leading `=` nor rounds a long id. */
export function writeWorkbook(rows: readonly (readonly string[])[], reporter: Reporter): Uint8Array {
  const pieces: Uint8Array[] = [];
  const zip = new Zip((error, piece) => {
    if (error) throw error;
    pieces.push(piece);
  });
  const start = (path: string) => {
    const part = new ZipDeflate(path);
    zip.add(part);
    part.push(strToU8(DECLARATION));
    return part;
  };
  for (const [path, xml] of Object.entries(FIXED_PARTS)) start(path).push(strToU8(xml), true);

  const sheet = start('xl/worksheets/sheet1.xml');
  const columns = (rows[0] ?? []).map(
    (name, at) =>
      `<col min="${at + 1}" max="${at + 1}" width="${name === 'description' ? 60 : 24}" style="1" customWidth="1"/>`,
  );
  sheet.push(strToU8(`<worksheet ${MAIN}><cols>${columns.join('')}</cols><sheetData>`));
  for (let first = 0; first < rows.length; first += ROWS_AT_ONCE) {
    reporter.progress('Writing the workbook', first / rows.length);
    const some = rows.slice(first, first + ROWS_AT_ONCE);
    sheet.push(strToU8(some.map((cells, at) => rowXml(cells, first + at + 1)).join('')));
  }
  sheet.push(strToU8('</sheetData></worksheet>'), true);
  zip.end();
  return concatBytes(pieces);
}
