import type { TableType, UpdateTableTask, UpdateTableTaskRequest } from '@mwdk/core';
import { CSV_TYPE, fileNameFor, getReport, getTask, postTask } from '@mwdk/core/apis';
import { toInstant, type When } from '@mwdk/core/calendar';
import { ownerParty } from '@mwdk/core/wire';
import { prepareBatch, type BatchSource, type PreparedBatch, type PrepareOptions } from '../spreadsheet/prepare.ts';
import { readBatchReport, type BatchReport } from '../spreadsheet/report.ts';
import type { CallOptions } from './options.ts';
import type { Pipeline } from './pipeline.ts';
import { getter, lister, type Listing, type ListOptions } from './reading.ts';

/** The options of `client.batches.create`. */
export interface BatchOptions extends PrepareOptions, CallOptions {
  /** The time in the file's name. Default: now. */
  at?: When;
}

export type BatchCalls = {
  /**
   * Converts a spreadsheet or rows to the service's CSV, as `prepareBatch` does, and starts a bulk update.
   * @throws SpreadsheetError that lists every bad row. Nothing is sent then.
   */
  create(
    tableType: TableType,
    source: BatchSource,
    options?: BatchOptions,
  ): Promise<Pick<UpdateTableTask, 'id' | 'state'> & Pick<PreparedBatch, 'assumedEncoding'>>;
  /** Reads one bulk update. */
  get(id: string, options?: CallOptions): Promise<UpdateTableTask>;
  /** Lists your bulk updates. */
  list(options?: ListOptions): Listing<UpdateTableTask>;
  /**
   * Downloads and parses the report of a bulk update. Returns undefined while the update has no `reportUrl`.
   * @throws RangeError if that URL is outside `baseUrl`, because the request would take your credentials there.
   */
  report(id: string, options?: CallOptions): Promise<BatchReport | undefined>;
};

export function batchCalls(pipeline: Pipeline): BatchCalls {
  const get = getter<UpdateTableTask>(pipeline, getTask);
  return {
    async create(tableType, source, options = {}) {
      const { bytes, assumedEncoding } = await prepareBatch(tableType, source, options);
      const name = fileNameFor(tableType, toInstant(options.at ?? pipeline.now()));
      const body: UpdateTableTaskRequest = {
        '@type': 'UpdateTableTaskV2',
        '@baseType': 'UpdateTableTask',
        tableType,
        relatedParty: [ownerParty(pipeline.operator)],
      };
      const file = { bytes, name, contentType: CSV_TYPE, disposition: 'attachment' };
      const task = await pipeline.send<UpdateTableTask>(postTask, { body, file }, options);
      return assumedEncoding ? { ...task, assumedEncoding } : task;
    },
    get,
    list: lister(pipeline, getTask),
    async report(id, options) {
      const { reportUrl } = await get(id, options);
      if (!reportUrl) return undefined;
      // With several simulators on one database, the URL may name another instance. Each of them serves the report.
      const isSimulated = reportUrl.endsWith(`/updateTableTask/${encodeURIComponent(id)}/report`);
      const path = isSimulated ? undefined : pipeline.pathAt(reportUrl);
      // The message leaves the URL out, because it may contain a token.
      if (!isSimulated && path === undefined)
        throw new RangeError(
          "The task's reportUrl is outside baseUrl. Fetch it, and pass the file to readBatchReport.",
        );
      const request = { params: { id }, path, headers: { Accept: 'text/csv, */*' } };
      const { file } = await pipeline.exchange(getReport, request, options);
      return readBatchReport(file?.bytes ?? '');
    },
  };
}
