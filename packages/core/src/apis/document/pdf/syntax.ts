// A parser for the part of PDF's syntax (ISO 32000-1, 7.2 and 7.3) that is needed to count pages. It never moves back.

export class Reference {
  constructor(readonly number: number) {}
}

const KEYS = ['/Type', '/Root', '/Encrypt', '/Pages', '/Kids', '/Length', '/Filter', '/N', '/First'] as const;
type Key = (typeof KEYS)[number];

/** Only the entries about pages and encryption are kept, so that memory stays small whatever the file holds. */
export type Dictionary = { [K in Key]?: Value };
/** A PDF value. A name keeps its leading slash. A PDF string is never needed, so it is read as null. */
export type Value = Dictionary | Value[] | Reference | string | number | null;

export const asDictionary = (value: Value | undefined): Dictionary | undefined =>
  typeof value === 'object' && value !== null && !Array.isArray(value) && !(value instanceof Reference)
    ? value
    : undefined;

export const SPACE = '[\\0\\t\\n\\f\\r ]';
const TOKEN = new RegExp(`${SPACE}*(%[^\\r\\n]*|<<|>>|<[^>]*>?|/?[^\\0\\t\\n\\f\\r ()<>[\\]{}/%]+|[^]|$)`, 'y');
const REST_OF_REFERENCE = new RegExp(`${SPACE}{1,20}\\d{1,5}${SPACE}{1,20}R\\b`, 'y');
const MAX_DEPTH = 64;

const unescaped = (name: string) =>
  name.replace(/#([\da-f]{2})/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));

export class Cursor {
  at = 0;

  /** @param text One character for each byte. */
  constructor(readonly text: string) {}

  /** Moves past the pattern's next match. A sticky pattern must match right here. */
  take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.at;
    const match = pattern.exec(this.text);
    if (match) this.at = pattern.lastIndex;
    return match;
  }

  value(token = this.token(), depth = 0): Value {
    if (depth > MAX_DEPTH) return null;
    if (token === '<<') return this.dictionary(depth + 1);
    if (token === '[') return this.array(depth + 1);
    if (token === '(') this.skipString();
    if (token.startsWith('/')) return unescaped(token);
    if (!/^\d+$/.test(token)) return null;
    return this.take(REST_OF_REFERENCE) ? new Reference(Number(token)) : Number(token);
  }

  /** Returns the next token, or an empty string at the end of the text. */
  private token(): string {
    for (;;) {
      const token = this.take(TOKEN)?.[1] ?? '';
      if (!token.startsWith('%')) return token;
    }
  }

  private *until(closing: string): Generator<string> {
    for (let token = this.token(); token !== closing && token !== 'endobj' && token !== ''; token = this.token())
      yield token;
  }

  private dictionary(depth: number): Dictionary {
    const entries: Dictionary = {};
    let key: Value | undefined;
    for (const token of this.until('>>')) {
      const value = this.value(token, depth);
      if (typeof key !== 'string') key = value;
      else {
        if (KEYS.includes(key as Key)) entries[key as Key] = value;
        key = undefined;
      }
    }
    return entries;
  }

  /** Reads an array, and keeps only references and names, which is enough for /Kids and /Filter. */
  private array(depth: number): Value[] {
    const entries: Value[] = [];
    for (const token of this.until(']')) {
      const value = this.value(token, depth);
      if (value instanceof Reference || typeof value === 'string') entries.push(value);
    }
    return entries;
  }

  private skipString(): void {
    for (let open = 1; open > 0 && this.at < this.text.length;) {
      const character = this.text[this.at++];
      if (character === '\\') this.at++;
      else if (character === '(') open++;
      else if (character === ')') open--;
    }
  }
}
