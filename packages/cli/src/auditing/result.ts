// What `mwdk audit --json` prints, and the other formats are made from.
import type { AuditFinding, AuditReport } from '@mwdk/core';
import type { Broken, RecordedFile, Recording } from '../recordings/recording.ts';

export interface PlacedFinding extends AuditFinding {
  /** The file and line of each of `entries`. */
  places: string[];
}

export interface AuditResult extends AuditReport {
  /** Those that the baseline does not accept. */
  findings: PlacedFinding[];
  accepted: PlacedFinding[];
  /** The keys of the baseline that were not found. */
  unusedBaseline: string[];
  files: RecordedFile[];
  /** Entries that are not counted in `exchanges`: unreadable ones, and those that an earlier file holds too. */
  ignored: { broken: number; repeated: number };
  broken: Broken[];
}

export function resultOf(
  { report, repeated }: { report: AuditReport; repeated: number },
  recording: Recording,
  baseline: readonly string[],
): AuditResult {
  const all = report.findings.map((each) => ({
    ...each,
    places: each.entries.map((entry) => recording.placeOf(entry)),
  }));
  return {
    ...report,
    findings: all.filter(({ key }) => !baseline.includes(key)),
    accepted: all.filter(({ key }) => baseline.includes(key)),
    unusedBaseline: baseline.filter((listed) => !all.some(({ key }) => key === listed)),
    files: recording.files,
    ignored: { broken: recording.brokenCount, repeated },
    broken: recording.broken,
  };
}
