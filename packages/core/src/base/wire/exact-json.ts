/** A number of 16 digits or more, where a value may start. Every shorter whole number is exact. */
const LONG_NUMBER = /[:,[]\s*-?\d{16}/;

/**
 * Parses JSON that comes from outside. A whole number beyond 2^53 becomes text with all its digits, because
 * `JSON.parse` would round it, and two ids could become one.
 * @throws SyntaxError as `JSON.parse` does.
 */
export function parseExactJson(text: string): unknown {
  // The text is parsed as it is first, so that an error has its true position.
  const value: unknown = JSON.parse(text);
  if (!LONG_NUMBER.test(text)) return value;
  let inString = false;
  const quoted = text.replace(/\\.|"|-?\d[\d.eE+-]*/g, (token) => {
    if (token === '"') inString = !inString;
    return !inString && /^-?\d+$/.test(token) && !Number.isSafeInteger(Number(token)) ? `"${token}"` : token;
  });
  return quoted.length === text.length ? value : JSON.parse(quoted);
}
