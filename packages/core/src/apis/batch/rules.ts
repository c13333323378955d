import type { RuleContext } from '../../base/rulebook/context.ts';
import { binder, defineRule, defineWarning, type Findings } from '../../base/rulebook/rule.ts';
import { checkRecipient, recipientExists } from '../../base/rulebook/shared-rules.ts';
import { quote } from '../../base/wire/json.ts';
import { LIMITS } from '../../base/wire/limits.ts';
import { operators } from '../../base/world/operator.ts';
import type { UpdateTableTaskRequest } from './codecs.ts';
import { describeFault, type RowFault, type TableType } from './tables.ts';
import { CSV_TYPE, isFileNameFor, readWireTable, utf8Text } from './wire-file.ts';

export type UploadContext = RuleContext<UpdateTableTaskRequest>;

const { onRequest } = binder<UploadContext>();
const fileFinding = (hint: string) => ({ pointer: '', hint });
const PREPARE = '`mwdk batch prepare` writes the right form.';

export const forTable = (table: TableType) => ({
  when: { text: `tableType is ${table}`, holds: ({ body }: UploadContext) => body.tableType === table },
});

/** Joins the faults of all rows into one hint, because an error response shows each message only once. */
export function listFaults(faults: readonly RowFault[]): string {
  const more = faults.length - LIMITS.errorDetails;
  return [...faults.slice(0, LIMITS.errorDetails).map(describeFault), ...(more > 0 ? [`And ${more} more.`] : [])].join(
    ' ',
  );
}

/** Returns the file's text, or undefined if it is not UTF-8. ValidateCSVFormat reports that case. */
export const textOf = ({ file }: UploadContext): string | undefined => utf8Text(file.bytes)?.replace(/^\uFEFF/, '');

const checkOwnerName = (context: UploadContext): Findings =>
  context.body.relatedParty.flatMap(({ id, name, role }, index) => {
    const owner = role === 'owner' && id !== undefined && name !== undefined && context.one(operators, id);
    if (!owner || owner.name === name) return [];
    return [{ pointer: `/relatedParty/${index}/name`, hint: `Send ${quote(owner.name)}, or leave name out.` }];
  });

function checkName({ file: { disposition, name }, body: { tableType } }: UploadContext): Findings {
  if (disposition?.toLowerCase() !== 'attachment')
    return fileFinding('Send the file with "Content-Disposition: attachment" and a filename.');
  const wanted = `${tableType}_<yyyyMMddTHHmmss>, such as ${tableType}_20261222T090000`;
  return !isFileNameFor(tableType, name ?? '') && fileFinding(`Name the file ${wanted}, not ${quote(name ?? '')}.`);
}

function checkFormat({ file: { contentType = '', bytes } }: UploadContext): Findings {
  const charset = /;\s*charset\s*=\s*"?([^";\s]*)/i.exec(contentType)?.[1] ?? 'UTF-8';
  if (!/^\s*text\/csv\s*(;|$)/i.test(contentType) || charset.toUpperCase() !== 'UTF-8')
    return fileFinding(`Send the file as "${CSV_TYPE}", not ${quote(contentType)}.`);
  const text = utf8Text(bytes);
  if (text === undefined) return fileFinding(`The file is not UTF-8 text. ${PREPARE}`);
  return text.startsWith('\uFEFF') && fileFinding(`The file starts with a byte-order mark. ${PREPARE}`);
}

function checkContent(context: UploadContext): Findings {
  const text = textOf(context);
  if (text === undefined) return fileFinding(`The rows cannot be read, as the file is not UTF-8 text. ${PREPARE}`);
  const { faults } = readWireTable(context.body.tableType, text);
  return faults.length > 0 && { ...fileFinding(listFaults(faults)), assumed: faults.every(({ assumed }) => assumed) };
}

const BAD_CONTENT = 'Błąd walidacji zawartości załącznika';

export const taskRules = [
  onRequest(recipientExists, checkRecipient),
  onRequest(
    defineWarning('BulkUpdateOwnerName', 'Błąd funkcjonalny', "The owner's name, if given, is the operator's."),
    checkOwnerName,
  ),
  onRequest(
    defineRule(
      'ValidateCSVFileName',
      'Błędny format nazwy załącznika',
      'The file is an attachment named after the table and a date and time.',
    ),
    checkName,
  ),
  onRequest(
    defineRule(
      'ValidateCSVFormat',
      'Błędny format załącznika',
      'The file is text/csv, in UTF-8 without a byte-order mark.',
    ),
    checkFormat,
  ),
  onRequest(
    defineRule(
      'ValidateSubjectEquipmentDataFIle',
      BAD_CONTENT,
      'Under its header, each row has a productId of up to 12 digits, a charName of up to 50 characters and a newCharValue of up to 2048, between semicolons.',
    ),
    checkContent,
    forTable('subjectEquipmentData'),
  ),
  onRequest(
    defineRule(
      'ValidateSubjectPiorityLinksFIle',
      BAD_CONTENT,
      'Under its header, each row has a linkId of up to 12 characters.',
    ),
    checkContent,
    forTable('subjectPriorityLinks'),
  ),
];
