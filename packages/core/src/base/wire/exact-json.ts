/** Every whole number of fewer digits is exact. V8 searches for this several times faster than for `\d{16}`. */
const SIXTEEN_DIGITS = new RegExp('\\d'.repeat(16));

/**
 * Parses JSON that comes from outside. A whole number beyond 2^53 becomes text with all its digits, because
 * `JSON.parse` would round it, and two ids could become one.
 * @throws SyntaxError as `JSON.parse` does.
 */
export function parseExactJson(text: string): unknown {
  // The text is parsed as it is first, so that an error has its true position.
  const value: unknown = JSON.parse(text);
  if (!SIXTEEN_DIGITS.test(text)) return value;
  let inString = false;
  const quoted = text.replace(/\\.|"|-?\d[\d.eE+-]*/g, (token) => {
    if (token === '"') inString = !inString;
    return !inString && /^-?\d+$/.test(token) && !Number.isSafeInteger(Number(token)) ? `"${token}"` : token;
  });
  return quoted.length === text.length ? value : JSON.parse(quoted);
}
