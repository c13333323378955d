/** A record's value as a store keeps it. NUL and lone surrogates come out escaped, so any file or column can hold it. */
export function storedText(value: unknown): string {
  const text = JSON.stringify(value) as string | undefined;
  if (text === undefined) throw new TypeError(`A store keeps JSON values, but got ${typeof value}.`);
  return text;
}
