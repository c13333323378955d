// Lines and columns in JSON text. A place is written `line:column`, both counted from 1.
import { parseTree, printParseErrorCode, type Node, type ParseError } from 'jsonc-parser';

const CAUSES: Record<string, string> = {
  PropertyNameExpected: 'expected a name in double quotes',
  ValueExpected: 'expected a value',
  ColonExpected: 'expected a colon',
  CommaExpected: 'expected a comma',
  CloseBraceExpected: 'expected }',
  CloseBracketExpected: 'expected ]',
  EndOfFileExpected: 'expected the end of the file',
  InvalidCommentToken: 'JSON has no comments',
  UnexpectedEndOfComment: 'JSON has no comments',
  UnexpectedEndOfString: 'this text has no closing quote on its line',
  UnexpectedEndOfNumber: 'this number is cut short',
  InvalidNumberFormat: 'this number is malformed',
  InvalidUnicode: 'this text has a malformed \\u escape',
  InvalidEscapeCharacter: 'this text has a bad escape; write a backslash as \\\\',
  InvalidCharacter: 'this text has a raw tab or another control character',
};

function placeAt(text: string, offset: number): string {
  const lines = text.slice(0, offset).split(/\r\n|\r|\n/);
  return `${lines.length}:${(lines.at(-1) ?? '').length + 1}`;
}

function treeOf(text: string, errors: ParseError[] = []): Node | undefined {
  try {
    return parseTree(text, errors, { disallowComments: true });
  } catch (error) {
    // The parser recurses, and text can nest deeper than the stack.
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

/** Hints for mistakes that come from word processors and copied examples. */
function describeUnexpected(token: string): string {
  const [first = ''] = token;
  if (first === '#') return 'JSON has no comments';
  if (/['„“”‘’]/.test(first)) return `write " in place of ${first}`;
  if (/[\p{Z}\p{C}]/u.test(first)) {
    const code = (first.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0');
    return `remove the invisible character U+${code}`;
  }
  return `unexpected ${JSON.stringify(token.slice(0, 20))}`;
}

/** Describes the first syntax error. */
export function syntaxFault(text: string): { place: string; cause: string } | undefined {
  const errors: ParseError[] = [];
  treeOf(text, errors);
  if (!errors[0]) return undefined;
  const { error, offset, length } = errors[0];
  const [before, token] = [text.slice(0, offset).trimEnd(), text.slice(offset, offset + length)];
  if (before.endsWith(',') && (token === '}' || token === ']'))
    return { place: placeAt(text, before.length - 1), cause: `remove this comma before ${token}.` };
  const cause = CAUSES[printParseErrorCode(error)] ?? describeUnexpected(token);
  return { place: placeAt(text, offset), cause: `${offset >= text.length ? 'the file ends too soon: ' : ''}${cause}.` };
}

/** Finds where a JSON pointer leads. A field that is missing is placed at the nearest parent that exists. */
export function locator(text: string): (pointer: string) => string {
  const root = treeOf(text);
  return (pointer) => {
    let [node, offset] = [root, root?.offset ?? 0];
    for (const step of pointer.split('/').slice(1)) {
      const key = step.replaceAll('~1', '/').replaceAll('~0', '~');
      // Of two fields with one name, JSON.parse keeps the last.
      const child =
        node?.type === 'array'
          ? node.children?.[Number(key)]
          : node?.children?.findLast((field) => field.children?.[0]?.value === key);
      if (!child) break;
      offset = child.offset;
      node = child.type === 'property' ? child.children?.[1] : child;
    }
    return placeAt(text, offset);
  };
}
