import type { Reporter } from '@mwdk/adapters-http/spreadsheet/reporter.ts';
import type { TableType } from '@mwdk/core';
import { describeFault, TABLE_TYPES } from '@mwdk/core/apis';
import { checkEncoding } from '@mwdk/core/wire';
import { InvalidArgumentError, Option, type Command } from 'commander';
import { writeFile } from 'node:fs/promises';
import { assumedNote, cannotWrite, readBytes } from '../files/read.ts';
import { printable, UsageError, type Terminal } from '../terminal.ts';

/** Prints every fault. Bad rows exit with 1, and a file that cannot be read at all with 2. */
async function reportingFaults(path: string, terminal: Terminal, job: () => Promise<void>): Promise<void> {
  const { SpreadsheetError } = await import('@mwdk/adapters-http/spreadsheet/error.ts');
  try {
    await job();
  } catch (error) {
    if (!(error instanceof SpreadsheetError)) throw error;
    // There may be a million faults, which are too many for one string.
    for (let at = 0; at < error.faults.length; at += 1000) {
      const lines = error.faults.slice(at, at + 1000).map((fault) => `${path}: ${describeFault(fault)}\n`);
      terminal.err(printable(lines.join('')));
    }
    terminal.exitCode = error.faults.some(({ row }) => row !== undefined) ? 1 : 2;
  }
}

const reporterOf = (terminal: Terminal): Reporter => ({
  progress: (step, share) =>
    terminal.status?.(share === undefined ? `${step}...` : `${step}: ${Math.floor(share * 100)}%`),
  note: (text) => terminal.err(printable(`${text}\n`)),
});

const encodingOption = () =>
  new Option(
    '--encoding <name>',
    "a text file's encoding, such as iso-8859-2 (default: found from the file)",
  ).argParser((name) => {
    try {
      return checkEncoding(name);
    } catch (error) {
      throw new InvalidArgumentError((error as Error).message);
    }
  });

function noteEncoding(path: string, assumed: string | undefined, terminal: Terminal): void {
  if (assumed) terminal.err(printable(`${assumedNote(path, assumed)} If that is wrong, name it with --encoding.\n`));
}

interface PrepareFlags {
  table: TableType;
  sheet?: string;
  encoding?: string;
}

async function prepare(path: string, { table, ...options }: PrepareFlags, terminal: Terminal) {
  const { prepareTable } = await import('@mwdk/adapters-http/spreadsheet/prepare.ts');
  const { bytes, ignoredColumns, assumedEncoding } = await prepareTable(
    table,
    await readBytes(path),
    options,
    reporterOf(terminal),
  );
  terminal.out(bytes);
  noteEncoding(path, assumedEncoding, terminal);
  if (ignoredColumns.length > 0) terminal.err(printable(`Left out these columns: ${ignoredColumns.join(', ')}.\n`));
}

async function report(path: string, { out, encoding }: { out: string; encoding?: string }, terminal: Terminal) {
  const { readReport } = await import('@mwdk/adapters-http/spreadsheet/report.ts');
  if (!/\.xlsx$/i.test(out)) throw new UsageError(`--out must end in .xlsx, and ${out} does not.`);
  const { rows, failed, toWorkbook, assumedEncoding } = readReport(
    await readBytes(path),
    { encoding },
    reporterOf(terminal),
  );
  noteEncoding(path, assumedEncoding, terminal);
  await writeFile(out, await toWorkbook(), { flag: 'wx' }).catch((error: unknown) => {
    throw cannotWrite(out, error);
  });
  terminal.out(printable(`${failed.length} of ${rows.length} rows failed. Wrote ${out}.\n`));
}

export function addBatch(program: Command, terminal: Terminal): void {
  const batch = program.command('batch').description('work with the files of bulk updates');
  batch
    .command('prepare')
    .description("print the wire form of a spreadsheet's table")
    .argument('<file>', 'CSV in any common dialect, .xlsx, .xls or .ods')
    .addOption(new Option('--table <type>', 'the table to update').choices(TABLE_TYPES).makeOptionMandatory())
    .option('--sheet <name>', "a workbook's sheet (default: the one with the table's header)")
    .addOption(encodingOption())
    .addHelpText(
      'after',
      '\nSend the result under a name like subjectEquipmentData_20261222T090000.\nExit code: 0 done, 1 bad rows, 2 unreadable.',
    )
    .action((path: string, options: PrepareFlags) =>
      reportingFaults(path, terminal, () => prepare(path, options, terminal)),
    );
  batch
    .command('report')
    .description("turn a task's report into a workbook that is safe to open")
    .argument('<file>', 'the file from reportUrl')
    .requiredOption('--out <file>', 'the .xlsx file to make')
    .addOption(encodingOption())
    .action((path: string, options: Parameters<typeof report>[1]) =>
      reportingFaults(path, terminal, () => report(path, options, terminal)),
    );
}
