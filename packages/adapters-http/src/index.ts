export { createActivator, type Activator } from './activator/activator.ts';
export type { ActivationOutcome, ActivatorOptions, ActivatorProblem, DeviceActivation } from './activator/options.ts';
export { createClient, type Client, type MwdkClient, type Tmf646Client } from './client/client.ts';
export { ConnectionError, ExternalIdInUseError, MwdkError, UnknownOutcomeError } from './client/error.ts';
export type { CallOptions, ClientOptions } from './client/options.ts';
export type { Listing, Page, PageOptions } from './client/reading.ts';
export type { TmfListOptions } from './client/tmf646.ts';
export type { Telemetry } from './hooks.ts';
export type { HandlerEvent, ListenerEvent } from './listener/handlers.ts';
export {
  createListener,
  type Listener,
  type ListenerOptions,
  type ListenerProblem,
  type MaintainedListener,
} from './listener/listener.ts';
export { toNodeHandler } from './listener/node-handler.ts';
export { createRecorder, type Recorder, type RecorderOptions } from './recording/recorder.ts';
export type { ReconcileOptions, ReconcileReport } from './listener/reconcile.ts';
export type { UpkeepOptions, UpkeepReport } from './listener/upkeep.ts';
export { createServerApp, type ServerOptions } from './server/app.ts';
export type { GuardOptions } from './server/guard.ts';
export { createHttpSender, type HttpSenderOptions } from './server/sender.ts';
export type { BatchOptions } from './client/batch.ts';
export { SpreadsheetError } from './spreadsheet/error.ts';
export { prepareBatch, type BatchSource, type PreparedBatch, type PrepareOptions } from './spreadsheet/prepare.ts';
export { readBatchReport, type BatchReport } from './spreadsheet/report.ts';
