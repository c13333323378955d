import type { ApiAnswer } from './requests.ts';

/** A request to one of the APIs, and its answer. */
export interface Exchange {
  method: string;
  /** Without its query. */
  path: string;
  /** Whom it named as its sender. */
  sender: string | undefined;
  answer: ApiAnswer;
}

/** A request for the page, which the guard has let in. */
export interface PageCall {
  method: string;
  /** Below `/_sim`. */
  path: string;
  query: Readonly<Record<string, string | undefined>>;
  /** Its JSON body. */
  read(): Promise<unknown>;
}

/** What `createPage` gives and `createServerApp` takes. Its members are for those two alone. */
export interface SimulatorPage {
  serve(call: PageCall): Promise<Response>;
  record(exchange: Exchange): void;
}
