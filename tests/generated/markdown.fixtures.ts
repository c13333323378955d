const row = (cells) => `| ${cells.join(' | ')} |`;

export const table = (head, rows) => [head, head.map(() => '---'), ...rows].map(row).join('\n');
export const code = (text) => `\`${text}\``;
export const distinct = (values) => [...new Set(values)];

/** Joins a generated page's title and blocks. */
export const pageOf = (title, blocks) =>
  `${[`# ${title}`, '<!-- Generated from the source: npm run generate -->', ...blocks].join('\n\n')}\n`;
