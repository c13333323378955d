// Reads the JSDoc that the reference pages take their words from. Unlike strings, comments add nothing to a bundle.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const CORE = join(import.meta.dirname, '../../packages/core/src');

export const coreFiles = readdirSync(CORE, { recursive: true, encoding: 'utf8' })
  .filter((file) => file.endsWith('.ts'))
  .map((file) => join(CORE, file));

/** Returns a JSDoc comment as one line, without its marks. */
export const textOf = (comment) =>
  comment
    .slice(3, -2)
    .replace(/\s*\n\s*\*?\s*/g, ' ')
    .trim();

/** Returns the core's comments that have the tag, each with its text, the tag's value, and its `@param` tags by name. */
export function commentsTagged(tag) {
  return coreFiles
    .flatMap((file) => readFileSync(file, 'utf8').match(/\/\*\*\n.*?\*\//gs) ?? [])
    .filter((comment) => comment.includes(`* @${tag} `))
    .map((comment) => {
      const [text, ...tags] = textOf(comment).split(/ @(?=\w+ )/);
      const valuesOf = (name) =>
        tags.flatMap((each) => (each.startsWith(`${name} `) ? each.slice(name.length + 1) : []));
      const params = Object.fromEntries(valuesOf('param').map((param) => /^(\w+) (.*)/.exec(param).slice(1)));
      return { text, subject: valuesOf(tag)[0], params };
    });
}
