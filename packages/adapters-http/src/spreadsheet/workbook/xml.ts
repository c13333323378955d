import { Parser } from 'saxen';
import { damaged } from './errors.ts';
import type { Entry } from './zip.ts';

/** Returns an attribute of the element that was just opened. */
export type Attribute = (name: string) => string | undefined;

export interface XmlHandler {
  /** Names of elements come without their prefix. */
  open(name: string, attribute: Attribute): void;
  close?(name: string): void;
  text?(text: string): void;
  /** Is called after each piece with the share that was read. Reading stops if it returns false. */
  proceed?(share: number): boolean;
}

/** Excel's cells hold 32,767 characters, so no sound file has a text or a tag this long. */
export const LONGEST_TEXT = 4 * 1024 * 1024;
/** The parser keeps a stack of the open elements. */
const DEEPEST = 200;

const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

// saxen's own decoder garbles characters beyond U+FFFF.
const decode = (text: string) =>
  text.includes('&')
    ? text.replace(/&(?:#(x[\da-fA-F]+|\d+)|(amp|lt|gt|quot|apos));/g, (_, code?: string, name = '') =>
        code ? String.fromCodePoint(Number(`0${code}`)) : (ENTITIES[name] ?? ''),
      )
    : text;

const unprefixed = (name: string) => name.slice(name.indexOf(':') + 1);

/** Copies a text that is kept. V8 would otherwise keep alive the whole piece of XML that it was cut from. */
export const detached = (text: string): string =>
  text.length < 13 ? text : (JSON.parse(JSON.stringify(text)) as string);

/** Parses an entry as it is unpacked, so that it is never in memory whole. */
export function readXml(entry: Entry | undefined, handler: XmlHandler): void {
  if (!entry) throw damaged();
  let [read, lastTagAt, depth] = [0, 0, 0];
  let attributes: () => Record<string, string> | false;
  const attribute: Attribute = (name) => {
    const all = attributes() || {};
    // The prefix in `r:id` is the writer's choice, so `:id` stands for any.
    const key = name.startsWith(':') ? Object.keys(all).find((each) => each.endsWith(name)) : name;
    const value = key && all[key];
    return value && decode(value);
  };
  const fail = () => {
    throw damaged();
  };
  const parser = new Parser()
    .on('openTag', (name, ofElement) => {
      if (++depth > DEEPEST) fail();
      lastTagAt = read;
      attributes = ofElement;
      handler.open(unprefixed(name), attribute);
    })
    .on('closeTag', (name) => {
      depth--;
      handler.close?.(unprefixed(name));
    })
    .on('text', (text) => handler.text?.(decode(text)))
    .on('cdata', (text) => handler.text?.(text))
    // saxen only warns of an attribute that it cannot read, and leaves it out.
    .on('warn', fail)
    .on('error', fail);

  let decoder: InstanceType<typeof TextDecoder> | undefined;
  let rest = '';
  for (const piece of entry.pieces()) {
    if (piece.length === 0) continue;
    decoder ??= new TextDecoder({ 0xff: 'utf-16le', 0xfe: 'utf-16be' }[piece[0] ?? 0] ?? 'utf-8');
    if (read - lastTagAt > LONGEST_TEXT) fail();
    read += piece.length;
    // saxen misreads a tag that is cut inside an attribute with `>`, so the last tag waits for the next piece.
    const text = decoder.decode(piece, { stream: true });
    const lastTag = text.lastIndexOf('<');
    if (lastTag >= 0) parser.write(rest + text.slice(0, lastTag));
    rest = lastTag >= 0 ? text.slice(lastTag) : rest + text;
    // The last piece is always followed by the checksum's test.
    if (handler.proceed?.(read / entry.size) === false && read < entry.size) return;
  }
  parser.write(rest);
  parser.end();
  if (depth !== 0) fail();
}
