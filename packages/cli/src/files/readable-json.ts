const WIDTH = 120;

/** JSON for people to edit: indented, but with whatever fits on one line kept on one line. */
export function readableJson(value: unknown, indent = '', taken = 0): string {
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  const isList = Array.isArray(value);
  const inner = `${indent}  `;
  const parts = Object.entries(value)
    .filter(([, entry]) => entry !== undefined)
    .map(([key, entry]) => {
      const name = isList ? '' : `${JSON.stringify(key)}: `;
      return name + readableJson(entry, inner, name.length);
    });
  const line = isList ? `[${parts.join(', ')}]` : `{ ${parts.join(', ')} }`;
  if (!line.includes('\n') && indent.length + taken + line.length < WIDTH) return line;
  const body = `\n${inner}${parts.join(`,\n${inner}`)}\n${indent}`;
  return isList ? `[${body}]` : `{${body}}`;
}
