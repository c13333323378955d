/** Bounds on what is read from outside. They are ours, not the specification's, and far above real use. */
export const LIMITS = {
  jsonBytes: 1024 * 1024,
  fileBytes: 64 * 1024 * 1024,
  nesting: 32,
  lines: 200,
  batchRows: 500_000,
  /** What an .xlsx file may unpack to. */
  workbookBytes: 256 * 1024 * 1024,
  pageSize: 1000,
  errorDetails: 100,
  historySteps: 200,
  clockMoveDays: 3660,
} as const;
