import type { TableType, UpdateTableTask, UpdateTableTaskRequest } from '@mwdk/core';
import { CSV_TYPE, fileNameFor, getReport, getTask, postTask } from '@mwdk/core/apis';
import { toInstant, type When } from '@mwdk/core/calendar';
import { ownerParty } from '@mwdk/core/wire';
import { prepareBatch, type BatchSource, type PrepareOptions } from '../spreadsheet/prepare.ts';
import { readBatchReport, type BatchReport } from '../spreadsheet/report.ts';
import type { CallOptions, Pipeline } from './pipeline.ts';
import { getter, lister } from './reading.ts';

export interface BatchOptions extends PrepareOptions, CallOptions {
  /** The time in the file's name. Default: now. */
  at?: When;
}

export function batchVerbs(pipeline: Pipeline) {
  const get = getter<UpdateTableTask>(pipeline, getTask);
  return {
    batches: {
      /**
       * Turns the source into the wire form, as `prepareBatch` does, and starts the update.
       * @throws SpreadsheetError with every bad row. Nothing is sent then.
       */
      async create(tableType: TableType, source: BatchSource, options: BatchOptions = {}) {
        const { bytes } = await prepareBatch(tableType, source, options);
        const name = fileNameFor(tableType, toInstant(options.at ?? pipeline.now()));
        const body: UpdateTableTaskRequest = {
          '@type': 'UpdateTableTaskV2',
          '@baseType': 'UpdateTableTask',
          tableType,
          relatedParty: [ownerParty(pipeline.operator)],
        };
        const file = { bytes, name, contentType: CSV_TYPE, disposition: 'attachment' };
        return pipeline.send<Pick<UpdateTableTask, 'id' | 'state'>>(postTask, { body, file }, options);
      },
      get,
      list: lister<UpdateTableTask>(pipeline, getTask),
      /** The report at the task's `reportUrl`, or undefined while it has none. */
      async report(id: string, options?: CallOptions): Promise<BatchReport | undefined> {
        const { reportUrl } = await get(id, options);
        if (!reportUrl) return undefined;
        // Simulators that share a database name one another's addresses, and any of them serves the report.
        const isSimulated = reportUrl.endsWith(`/updateTableTask/${encodeURIComponent(id)}/report`);
        const path = isSimulated ? undefined : pipeline.pathAt(reportUrl);
        // The URL is not quoted, as it may hold a token.
        if (!isSimulated && path === undefined)
          throw new RangeError(
            "The task's reportUrl is outside baseUrl. Fetch it, and pass the file to readBatchReport.",
          );
        const request = { params: { id }, path, headers: { Accept: 'text/csv, */*' } };
        const { file } = await pipeline.exchange(getReport, request, options);
        return readBatchReport(file?.bytes ?? '');
      },
    },
  };
}
