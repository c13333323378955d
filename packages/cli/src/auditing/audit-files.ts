import type { ProfileName } from '@mwdk/core';
import { isObject } from '@mwdk/core/wire';
import { createReadStream } from 'node:fs';
import { stat, writeFile } from 'node:fs/promises';
import { buffer } from 'node:stream/consumers';
import { readCatalog } from '../files/catalog-file.ts';
import { readSettings } from '../files/json-file.ts';
import { assumedNote, cannotWrite, SAVE_AS_UTF8 } from '../files/read.ts';
import { readRules } from '../files/rules-file.ts';
import { isGzip } from '../recordings/bytes.ts';
import { Recording } from '../recordings/recording.ts';
import { oneLine, UsageError, type Terminal } from '../terminal.ts';
import { judge } from './judge.ts';
import { junitOf } from './junit.ts';
import { overlay } from './merge-reports.ts';
import { createProgress } from './progress.ts';
import { resultOf, type AuditResult } from './result.ts';
import { textOf } from './text.ts';

export interface AuditFlags {
  profile?: ProfileName;
  policy?: string;
  catalog?: string;
  baseline?: string;
  json?: boolean;
  evidence?: boolean;
  junit?: string;
  writeBaseline?: string;
  writePolicy?: string;
}

const readBaseline = (path: string) =>
  readSettings(path, (value: unknown) => {
    const keys = isObject(value) && value.accepted;
    if (Array.isArray(keys) && keys.every((key) => typeof key === 'string')) return keys;
    throw new TypeError('A baseline is { "accepted": [ the keys of findings ] }, as --write-baseline makes it.');
  });

/** In `--junit *.har` the first recording becomes the flag's value, and it must not be lost. */
async function refuseToOverwriteRecording(path: string): Promise<void> {
  if (!(await stat(path).catch(() => undefined))?.isFile()) return;
  const head = await buffer(createReadStream(path, { end: 4096 })).catch(() => Buffer.alloc(0));
  if (isGzip(head) || /"(log|startedDateTime|request)"\s*:/.test(head.toString('latin1').replaceAll('\0', '')))
    throw new UsageError(`${path} is a recording, so it is not overwritten. Name another file for the output.`);
}

const jsonOf = (value: unknown) => `${JSON.stringify(value, undefined, 2)}\n`;

export async function auditFiles(paths: readonly string[], flags: AuditFlags, terminal: Terminal): Promise<void> {
  const { policy } = await readRules(flags);
  const catalog = flags.catalog === undefined ? undefined : await readCatalog(flags.catalog);
  const baseline = flags.baseline === undefined ? [] : await readBaseline(flags.baseline);
  const outputs: [string | undefined, (result: AuditResult) => string][] = [
    [flags.junit, junitOf],
    [flags.writePolicy, (result) => jsonOf(overlay(policy ?? {}, result.policy))],
    [flags.writeBaseline, ({ accepted }) => jsonOf({ accepted: accepted.map(({ key }) => key).sort() })],
  ];
  for (const [path] of outputs) if (path !== undefined) await refuseToOverwriteRecording(path);

  const recording = new Recording(createProgress(terminal.status));
  let judged;
  try {
    await recording.read(paths);
    judged = judge(recording, { profile: flags.profile, policy, catalog });
  } finally {
    recording.close();
  }
  const acceptedKeys = flags.writeBaseline === undefined ? baseline : judged.report.findings.map(({ key }) => key);
  const result = resultOf(judged, recording, acceptedKeys);

  const { assumed } = recording;
  if (assumed) terminal.err(`${oneLine(assumedNote(assumed.place, assumed.encoding))} ${SAVE_AS_UTF8}\n`);
  for (const { place, cause } of result.broken) terminal.err(`${oneLine(`${place}: skipped: ${cause}`)}\n`);
  const unnamed = result.ignored.broken - result.broken.length;
  if (unnamed > 0) terminal.err(`and ${unnamed} more broken entries\n`);
  try {
    for (const [path, contentOf] of outputs) {
      if (path === undefined) continue;
      await writeFile(path, contentOf(result)).catch((error: unknown) => Promise.reject(cannotWrite(path, error)));
    }
  } finally {
    // It is printed last, because a reader that stops early, such as `head`, ends the process.
    terminal.out(flags.json ? jsonOf(result) : textOf(result, flags.evidence ?? false));
  }
  terminal.exitCode = result.findings.length > 0 ? 1 : 0;
}
