// The syntax of a multipart body, by RFC 2046.
import { refusal } from './error.ts';
import { quote } from './json.ts';
import { LIMITS } from './limits.ts';
import { decodeTransfer, isBlank } from './transfer-encoding.ts';

const [LF, CR, DASH] = [10, 13, 45];

export interface SplitBody {
  /** Each part with its headers, as a view of the body. If the body is not closed, the last one runs to its end. */
  parts: Uint8Array[];
  isClosed: boolean;
  /** Some line would be a delimiter, if the line ends around it were CRLF. */
  hasBareLf: boolean;
}

/** Returns the delimiter that is the whole line at `start`. Any other line is content, even if it begins like one. */
function delimiterAt(body: Uint8Array, start: number, dashBoundary: Uint8Array) {
  for (let at = 0; at < dashBoundary.length; at++) if (body[start + at] !== dashBoundary[at]) return undefined;
  let end = start + dashBoundary.length;
  const closes = body[end] === DASH && body[end + 1] === DASH;
  if (closes) end += 2;
  while (isBlank(body[end])) end++;
  const endsInCrlf = body[end] === CR && body[end + 1] === LF;
  if (!endsInCrlf && body[end] !== LF && !(closes && end === body.length)) return undefined;
  // What follows the close delimiter is ignored, so any line end will do there.
  return { closes, next: end + 2, isExact: (start === 0 || body[start - 2] === CR) && (closes || endsInCrlf) };
}

/** Splits a body, or the start of one, and drops its preamble and epilogue. It stops at the first part past `maxParts`. */
export function splitMultipart(body: Uint8Array, boundary: string, maxParts: number): SplitBody {
  const dashBoundary = new TextEncoder().encode(`--${boundary}`);
  const parts: Uint8Array[] = [];
  let partStart: number | undefined;
  let hasBareLf = false;
  for (let line = 0; line < body.length && parts.length <= maxParts; line = body.indexOf(LF, line) + 1 || body.length) {
    const delimiter = delimiterAt(body, line, dashBoundary);
    hasBareLf ||= delimiter?.isExact === false;
    if (!delimiter?.isExact) continue;
    // The CRLF before a delimiter belongs to the delimiter.
    if (partStart !== undefined) parts.push(body.subarray(partStart, line - 2));
    if (delimiter.closes) return { parts, isClosed: true, hasBareLf };
    partStart = delimiter.next;
  }
  if (partStart !== undefined) parts.push(body.subarray(partStart));
  return { parts, isClosed: false, hasBareLf };
}

const malformed = (hint: string) => refusal('MalformedMessage', hint);

const HEADER_RULE =
  "Each of a part's headers is a line `Name: value` that ends in CRLF. An empty line comes before the content, even if there is no header.";

/** Returns the length of a part's headers, with the CRLF of the last one. A part may end there, with no content. */
function headerLengthOf(part: Uint8Array): number {
  for (let line = 0; line <= LIMITS.partHeaderBytes;) {
    if (line === part.length || (part[line] === CR && part[line + 1] === LF)) return line;
    line = part.indexOf(LF, line) + 1;
    if (line === 0 || part[line - 2] !== CR) throw malformed(HEADER_RULE);
  }
  throw malformed(`A part's headers are longer than the limit of ${LIMITS.partHeaderBytes} bytes. ${HEADER_RULE}`);
}

function headersIn(bytes: Uint8Array): Map<string, string> {
  let text: string;
  try {
    text = new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    throw malformed(`A part's headers are not valid UTF-8. ${HEADER_RULE}`);
  }
  const headers = new Map<string, string>();
  const unfolded = text.replace(/\r\n(?=[ \t])/g, '');
  for (const line of unfolded.split('\r\n').slice(0, -1)) {
    const [, sentName, sentValue = ''] = /^([\w!#$%&'*+.^`|~-]+)[ \t]*:([^\r]*)$/.exec(line) ?? [];
    if (sentName === undefined) throw malformed(HEADER_RULE);
    const [name, value] = [sentName.toLowerCase(), sentValue.trim()];
    if (name.startsWith('content-') && (headers.get(name) ?? value) !== value)
      throw malformed(`A part has two different values of ${quote(sentName)}.`);
    headers.set(name, value);
  }
  return headers;
}

/**
 * Returns a part's headers, under lower-case names, and its content with the transfer encoding removed.
 * @throws Refusal
 */
export function readPart(part: Uint8Array): { headers: Map<string, string>; content: Uint8Array } {
  const length = headerLengthOf(part);
  const headers = headersIn(part.subarray(0, length));
  return { headers, content: decodeTransfer(part.subarray(length + 2), headers.get('content-transfer-encoding')) };
}
