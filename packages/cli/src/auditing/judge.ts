import { createAudit, type Audit, type AuditOptions, type AuditReport, type Exchange } from '@mwdk/core';
import type { RecordedFile, Recording } from '../recordings/recording.ts';
import { UsageError } from '../terminal.ts';
import { mergeReports } from './merge-reports.ts';

const isReset = ({ method, url, status }: Exchange) =>
  method === 'POST' && status === 200 && /\/_sim\/reset($|\?)/.test(url);

const SAMPLE_SIZE = 50;

/** Finds the files in which nothing can be judged. A file's entries are audited alone, some at a time, until one is judged. */
function createFileCheck(files: readonly RecordedFile[], options: AuditOptions) {
  const samples = new Map(files.map((file): [RecordedFile, Exchange[]] => [file, []]));
  function check(file: RecordedFile, sample: Exchange[]): void {
    const audit = createAudit(options);
    for (const exchange of sample.splice(0)) audit.add(exchange);
    if (audit.finish().judged > 0) samples.delete(file);
  }
  return {
    add(file: RecordedFile, exchange: Exchange) {
      const sample = samples.get(file);
      if (sample?.push(exchange) === SAMPLE_SIZE) check(file, sample);
    },
    unjudged: () => (samples.forEach((sample, file) => check(file, sample)), [...samples.keys()]),
  };
}

const nothingJudged = (files: readonly RecordedFile[], detail: string) =>
  new UsageError(
    `Nothing could be judged in ${files.map(({ file }) => file).join(', ')}${detail}. ` +
      'Check that it holds the calls or notifications with their bodies and answers, and that --profile is right.',
  );

/**
 * Audits a recording. Each run of a simulator is audited alone, because ids and time start again after a reset.
 * @throws UsageError if there is a file in which nothing could be judged.
 */
export function judge(recording: Recording, options: AuditOptions): { report: AuditReport; repeated: number } {
  const { files } = recording;
  const fileCheck = createFileCheck(files.length > 1 ? files : [], options);
  const running = new Map<string | undefined, Audit>();
  let report: AuditReport | undefined;
  let repeated = 0;

  function finish(audit: Audit, simulation: string | undefined): void {
    running.delete(simulation);
    report = report ? mergeReports(report, audit.finish()) : audit.finish();
  }

  for (const { entry, file, isRepeat, simulation, exchange: recorded } of recording.entries()) {
    const exchange = { ...recorded, entry };
    fileCheck.add(file, exchange);
    if (isRepeat) {
      repeated++;
      continue;
    }
    const audit = running.get(simulation) ?? createAudit(options);
    running.set(simulation, audit);
    audit.add(exchange);
    if (isReset(exchange)) finish(audit, simulation);
  }
  running.forEach(finish);

  if (!report?.judged) {
    const { otherTraffic = 0, incomplete = 0, failed = 0 } = report?.skipped ?? {};
    throw nothingJudged(files, ` (other traffic: ${otherTraffic}, incomplete: ${incomplete}, failed: ${failed})`);
  }
  const unjudged = fileCheck.unjudged();
  if (unjudged.length > 0) throw nothingJudged(unjudged, '');
  return { report, repeated };
}
