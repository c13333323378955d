/** Bounds on what is read from outside. They are ours, not the specification's, and far above real use. */
export const LIMITS = {
  jsonBytes: 1024 * 1024,
  fileBytes: 64 * 1024 * 1024,
  /** The headers of one part of a multipart body. */
  partHeaderBytes: 16 * 1024,
  nesting: 32,
  patchNesting: 500,
  /** In any list of a request, known or not, and in a stored resource's own lists. */
  listEntries: 1000,
  lines: 200,
  /** The size, as JSON, to which changes may grow one resource. */
  resourceBytes: 2 * 1024 * 1024,
  batchRows: 500_000,
  /** The unpacked size of one part of a workbook. 500,000 rows of three cells take 255 MB in an .ods file. */
  workbookBytes: 1024 * 1024 * 1024,
  pageSize: 1000,
  errorDetails: 100,
  historySteps: 200,
  clockMoveDays: 3660,
  /** The last year of simulated time. The calendar goes on to 9999, which leaves room for every deadline. */
  lastYear: 8999,
} as const;
