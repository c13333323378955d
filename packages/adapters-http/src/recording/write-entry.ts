// From a request and its answer to a HAR entry with no credentials.
import { profiles } from '@mwdk/core/registry';
import { inflate, isGzip } from '../content/body.ts';
import { parseMediaType } from '../content/media-type.ts';
import { parseMultipart } from '../content/multipart.ts';
import { MAX_BYTES } from './copying.ts';
import { cleanHeaders, cleanJson, cleanRequestUrl, withoutEchoes } from './credentials.ts';
import type { HarBody, HarEntry } from './har.ts';

export interface Message {
  headers: Headers;
  /** Undefined if the body could not be copied. */
  bytes: Uint8Array | undefined;
}

const utf8 = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });

/** Only JSON and multipart are written. Anything else, such as a login form, is not the APIs' content. */
async function contentOf({ headers, bytes: sent }: Message): Promise<Omit<HarBody, 'mimeType'>> {
  if (!sent) return {};
  // HAR holds content with no Content-Encoding. `fetch` has removed it only from a response.
  const bytes = isGzip(sent) ? await inflate(sent, 'gzip', { bytes: MAX_BYTES }) : sent;
  if (!parseMediaType(headers.get('content-type')).type.startsWith('multipart/')) {
    const text = utf8.decode(bytes);
    return /^\s*([[{]|$)/.test(text) ? { text: cleanJson(text) } : {};
  }
  const { json, file } = parseMultipart(bytes, headers.get('content-type'));
  const text = json && utf8.decode(json.bytes);
  if (text === undefined || file?.disposition === 'form-data' || cleanJson(text) !== text) return {};
  return { text: Buffer.from(bytes).toString('base64'), encoding: 'base64' };
}

const bodyOf = async (message: Message): Promise<HarBody> => ({
  mimeType: message.headers.get('content-type') ?? '',
  // A body that cannot be decoded cannot be checked for credentials, so it is left out.
  ...(await contentOf(message).catch(() => ({}))),
});

const framingOf = ({ headers, bytes }: Message) => ({
  httpVersion: 'HTTP/1.1',
  cookies: [] as [],
  headers: cleanHeaders(headers),
  headersSize: -1 as const,
  bodySize: bytes?.length ?? -1,
});

/** Whether the URL is of an API that the network owner serves. */
const namesApi = ({ pathname }: URL) =>
  Object.values(profiles).some(({ operations }) =>
    operations.some(({ api, servedByOperator }) => !servedByOperator && api !== '' && pathname.includes(`${api}/`)),
  );

export async function entryOf(
  { startedDateTime, time, _simulatedDateTime }: Pick<HarEntry, 'startedDateTime' | 'time' | '_simulatedDateTime'>,
  request: Message & { method: string; url: string },
  response: Message & { status: number },
): Promise<HarEntry> {
  const { method } = request;
  const url = cleanRequestUrl(request.url, method);
  const content = { size: response.bytes?.length ?? -1, ...(await bodyOf(response)) };
  if (response.status >= 400 && content.text && !content.encoding)
    content.text = withoutEchoes(content.text, request.url, request.headers);
  // An audit reads the service's time from Date. An operator's answer has real time there, and so may a 5xx.
  const isDated = response.status < 500 && response.headers.has('date') && namesApi(url);
  if (_simulatedDateTime && !isDated) response.headers.set('date', new Date(_simulatedDateTime).toUTCString());
  return {
    startedDateTime,
    time,
    request: {
      method,
      url: url.href,
      queryString: [...url.searchParams].map(([name, value]) => ({ name, value })),
      ...framingOf(request),
      ...(request.bytes?.length !== 0 && { postData: await bodyOf(request) }),
    },
    response: { status: response.status, statusText: '', ...framingOf(response), content, redirectURL: '' },
    cache: {},
    timings: { send: 0, wait: time, receive: 0 },
    _simulatedDateTime,
  };
}
