// The values of a part's Content-Transfer-Encoding (RFC 2045). Damaged content is refused, because a guess would change a file.
import { refusal } from './error.ts';
import { quote } from './json.ts';

const [TAB, LF, CR, SPACE, EQUALS] = [9, 10, 13, 32, 61];

export const isBlank = (byte: number | undefined): boolean => byte === SPACE || byte === TAB;

const damaged = (encoding: string, at: number) =>
  refusal(
    'MalformedMessage',
    `A part's Content-Transfer-Encoding is ${encoding}, but its content is not, at byte ${at}.`,
  );

const BASE64 = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/';

function decodeBase64(content: Uint8Array): Uint8Array {
  const sextets = Int8Array.from({ length: 256 }, (_, byte) => BASE64.indexOf(String.fromCharCode(byte)));
  const decoded = new Uint8Array(Math.ceil(content.length * 0.75));
  let [size, pending, bits] = [0, 0, 0];
  // The end of the content counts as padding, which some encoders leave out.
  for (let at = 0; at <= content.length; at++) {
    const byte = content[at] ?? EQUALS;
    const sextet = sextets[byte] ?? -1;
    if (sextet >= 0) {
      pending = (pending << 6) | sextet;
      if ((bits += 6) >= 8) decoded[size++] = pending >> (bits -= 8);
    } else if (byte === EQUALS && bits !== 6) bits = 0;
    else if (byte !== CR && byte !== LF && !isBlank(byte)) throw damaged('base64', at);
  }
  return decoded.slice(0, size);
}

const hexDigit = (byte = 0) => parseInt(String.fromCharCode(byte), 16);

function decodeQuotedPrintable(content: Uint8Array): Uint8Array {
  const decoded = new Uint8Array(content.length);
  let size = 0;
  for (let at = 0; at < content.length;) {
    const byte = content[at] ?? 0;
    if (byte !== EQUALS && !isBlank(byte)) {
      decoded[size++] = byte;
      at++;
      continue;
    }
    let next = at + 1;
    while (isBlank(content[next])) next++;
    const breakLength = content[next] === LF ? 1 : content[next] === CR && content[next + 1] === LF ? 2 : 0;
    if (breakLength > 0 || next === content.length) {
      // Blanks at the end of a line are padding, and `=` there joins the line to the next one.
      at = byte === EQUALS ? next + breakLength : next;
    } else if (byte === EQUALS) {
      const escaped = 16 * hexDigit(content[at + 1]) + hexDigit(content[at + 2]);
      if (Number.isNaN(escaped)) throw damaged('quoted-printable', at);
      decoded[size++] = escaped;
      at += 3;
    } else while (at < next) decoded[size++] = content[at++] ?? 0;
  }
  return decoded.slice(0, size);
}

/** @throws Refusal for an unknown encoding, and for content that is not in its encoding. */
export function decodeTransfer(content: Uint8Array, encoding = 'binary'): Uint8Array {
  const name = encoding.toLowerCase();
  if (name === 'base64') return decodeBase64(content);
  if (name === 'quoted-printable') return decodeQuotedPrintable(content);
  if (['binary', '8bit', '7bit'].includes(name)) return new Uint8Array(content);
  throw refusal(
    'MalformedMessage',
    `A part's Content-Transfer-Encoding is ${quote(encoding)}. Use binary, 8bit, 7bit, base64 or quoted-printable.`,
  );
}
