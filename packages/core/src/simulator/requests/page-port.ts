import type { ApiAnswer } from './requests.ts';

/** A request to one of the APIs, and its answer. */
export interface Exchange {
  method: string;
  /** Without its query. */
  path: string;
  /** The operator that the request named as its sender. */
  sender: string | undefined;
  answer: ApiAnswer;
}

/** A request for the page, which has passed the control API's guard. */
export interface PageCall {
  method: string;
  /** Below `/_sim`. */
  path: string;
  query: Readonly<Record<string, string | undefined>>;
  /** Its JSON body. */
  read(): Promise<unknown>;
}

/** What `createPage` returns and `createServerApp` takes. Only those two should use its members. */
export interface SimulatorPage {
  /** Answers a request for the page. Only `createServerApp` calls it. */
  serve(call: PageCall): Promise<Response>;
  /** Adds a request and its answer to the page's log. Only `createServerApp` calls it. */
  record(exchange: Exchange): void;
}
