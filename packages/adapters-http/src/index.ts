export { createClient, type Client } from './client/client.ts';
export { MwdkError } from './client/error.ts';
export type { CallOptions, ClientOptions } from './client/pipeline.ts';
export type { Page, PageOptions } from './client/reading.ts';
export { createServerApp, type ServerOptions } from './server/app.ts';
export type { GuardOptions } from './server/guard.ts';
export { createHttpSender, type HttpSenderOptions } from './server/sender.ts';
