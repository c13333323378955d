// The part of HAR 1.2 that the recorder writes. HAR allows custom fields whose names start with an underscore.

export interface HarHeader {
  name: string;
  value: string;
}

export interface HarBody {
  mimeType: string;
  /** Missing if the body was not recorded. */
  text?: string;
  encoding?: 'base64';
}

interface HarMessage {
  httpVersion: string;
  cookies: [];
  headers: HarHeader[];
  headersSize: -1;
  /** -1 if it is not known. */
  bodySize: number;
}

export interface HarEntry {
  /** Real time, with microseconds, so that it orders the entries of one recorder. */
  startedDateTime: string;
  /** Milliseconds until the answer. */
  time: number;
  request: HarMessage & { method: string; url: string; queryString: HarHeader[]; postData?: HarBody };
  /** The status is 0 if no answer came. */
  response: HarMessage & { status: number; statusText: string; content: HarBody & { size: number }; redirectURL: '' };
  cache: Record<string, never>;
  timings: { send: 0; wait: number; receive: 0 };
  /** A simulator's time when the request started. */
  _simulatedDateTime?: string;
  /** Identifies one run of a simulator, from its start or reset. Ids of resources repeat in other runs. */
  _simulation?: string;
}
