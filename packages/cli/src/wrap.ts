const WIDTH = 100;

/** Breaks text between words. `indent` starts the first line, and as many spaces start the others. */
export function wrap(text: string, indent: string): string {
  const lines: string[] = [];
  for (const word of text.split(' ')) {
    const last = lines.at(-1);
    if (last !== undefined && indent.length + last.length + word.length < WIDTH) lines.splice(-1, 1, `${last} ${word}`);
    else lines.push(word);
  }
  return indent + lines.join(`\n${' '.repeat(indent.length)}`);
}
