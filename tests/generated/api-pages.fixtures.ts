// Lays the exports out as the Markdown pages of docs/reference/api.
import { createDescriber } from './api-model.fixtures.ts';
import { code, distinct, pageOf, table } from './markdown.fixtures.ts';

/** An export goes to the first page of its entry point that `takes` it, or else to the one with no `takes`. */
const PAGES = [
  { name: 'core', from: 'mwdk', title: 'Rules, machines, the calendar and the audit' },
  {
    name: 'builders',
    from: 'mwdk',
    title: 'Request builders',
    takes: ({ file }) => /\/builders|wire\/place/.test(file),
  },
  {
    name: 'resources',
    from: 'mwdk',
    title: 'Types of requests and resources',
    takes: ({ file, kind }) => kind === 'type' && /src\/apis\/(?!activation\/kind)|wire\/notification/.test(file),
  },
  {
    name: 'simulator',
    from: 'mwdk',
    title: 'The simulator',
    takes: ({ file }) => /src\/simulator\/|world\/|activation\/kind/.test(file),
  },
  {
    name: 'mirror',
    from: 'mwdk',
    title: 'The mirror',
    takes: ({ file }) => /src\/mirror\/|registry\/events/.test(file),
  },
  {
    name: 'ports',
    from: 'mwdk',
    title: 'Stores, clocks and senders',
    takes: ({ file }) => /base\/(ports|storage-error)/.test(file),
  },
  {
    name: 'client',
    from: 'mwdk/http',
    title: 'The client',
    takes: ({ file }) => /src\/(client\/|spreadsheet\/|hooks)/.test(file),
  },
  {
    name: 'listener',
    from: 'mwdk/http',
    title: 'The listener and the activator',
    takes: ({ file }) => /src\/(listener|activator)\//.test(file),
  },
  { name: 'server', from: 'mwdk/http', title: "The simulator's server and the recorder" },
  { name: 'testing', from: 'mwdk/testing', title: 'The test kit' },
  { name: 'memory', from: 'mwdk/memory', title: 'The memory store, the file store and the manual clock' },
  { name: 'postgres', from: 'mwdk/postgres', title: 'The PostgreSQL store' },
  { name: 'fp', from: 'mwdk/fp', title: 'The fp-ts functions and the io-ts codecs' },
  { name: 'page', from: 'mwdk/page', title: "The simulator's page" },
];

/** The variable by which a heading names a method, where that is not the type's own name: `client.orders.get`. */
const VARIABLES = {
  MwdkClient: 'client',
  Tmf646Client: 'tmfClient',
  MaintainedListener: 'listener',
  TestKit: 'kit',
  ManualClock: 'clock',
};

const ABOUT_EXAMPLES = `## Reading the examples

The examples leave out the imports from mwdk. They use these variables without declaring them:

- \`client\`, \`simulator\` and \`given\` come from [\`createTestKit\`](testing.md#createtestkit), and \`baseUrl\` is the service's URL.
- \`mirror\`, \`listener\` and \`activator\` come from \`createMirror\`, \`createListener\` and \`createActivator\`.
- \`place\` is a TERYT place id, \`linkId\` is the id of one of your links, and \`customer\` has a \`name\` and a \`number\`.
- \`qualification\`, \`appointment\` and \`order\` are resources, and \`request\` is an order that has not been sent.
- \`pipe\`, \`E\` and \`TE\` come from fp-ts, and \`t\` is io-ts.`;

const isOptions = ({ name, members }) => members !== undefined && /(Options|Columns)$/.test(name);
const isMethod = ({ signature, methods }) => (signature ?? methods) !== undefined;
const cell = (text) => text.replaceAll('|', '\\|');
const block = (info, text) => `\`\`\`${info}\n${text}\n\`\`\``;
const tagged = ({ tags }, wanted) => tags.filter(({ name }) => name === wanted).map(({ text }) => text);
const examplesOf = (item) => tagged(item, 'example').map((text) => block('ts example', text));
const slugOf = (title) =>
  title
    .toLowerCase()
    .replace(/[^\w -]/g, '')
    .replaceAll(' ', '-');
const sentence = (text) => text.replace(/\s+/g, ' ');

function signatureBlock(name, { parameters, result }) {
  const line = `${name}(${parameters.join(', ')}): ${result}`;
  const lines = `${name}(\n${parameters.map((each) => `  ${each},\n`).join('')}): ${result}`;
  return block('ts fragment', line.length <= 110 ? line : lines);
}

/** Returns the entries of every page: the exports, and the unexported types that they mention. */
export function apiEntries({ checker, modules }) {
  const exported = new Set(modules.flatMap((module) => module.exported.map(({ symbol }) => symbol)));
  const describe = createDescriber(checker, exported);
  const entries = modules.flatMap((module) =>
    module.exported.map(({ name, symbol }) => {
      const entry = { ...describe(symbol), name, isExported: true };
      const pages = PAGES.filter(({ from }) => from === module.name);
      return { ...entry, page: pages.find(({ takes }) => takes?.(entry)) ?? pages.find(({ takes }) => !takes) };
    }),
  );
  const seen = new Set(exported);
  for (const { uses, page } of entries) {
    for (const symbol of uses) {
      if (seen.has(symbol)) continue;
      seen.add(symbol);
      const entry = describe(symbol);
      // Its examples are for maintainers.
      if (entry.text || entry.members || entry.values) entries.push({ ...entry, tags: [], page });
    }
  }
  return entries;
}

/** Writes one page. `anchors` maps a symbol to its link, and is filled in on the way. */
function pageText(page, entries, anchors) {
  const bySymbol = new Map(entries.map((entry) => [entry.symbol, entry]));
  const slugs = [];
  function heading(level, title, symbol) {
    const slug = slugOf(title);
    const earlier = slugs.filter((other) => other === slug).length;
    slugs.push(slug);
    if (symbol) anchors.set(symbol, `${page.name}.md#${slug}${earlier > 0 ? `-${earlier}` : ''}`);
    return `${'#'.repeat(level)} ${title}`;
  }
  const link = (text, symbol) =>
    anchors.has(symbol) ? `[${code(text)}](${anchors.get(symbol).replace(`${page.name}.md`, '')})` : code(text);
  const linked = (uses) => distinct(uses).filter((symbol) => bySymbol.has(symbol));
  const typeLinks = (uses) =>
    linked(uses).length > 0 &&
    `Types: ${linked(uses)
      .map((symbol) => link(symbol.name, symbol))
      .join(', ')}.`;

  function memberTable(title, members) {
    const rows = members.map(({ name, isOptional, type, signature, uses, text }) => [
      code(`${name}${isOptional ? '?' : ''}`),
      cell(
        link(
          signature ? `(${signature.parameters.join(', ')}) => ${signature.result}` : (type ?? 'object'),
          linked(uses)[0],
        ),
      ),
      cell(text),
    ]);
    const hasText = members.some(({ text }) => text);
    const columns = (row) => (hasText ? row : row.slice(0, 2));
    return rows.length === 0
      ? []
      : [table(columns([title, 'type', 'meaning']), rows.map(columns)), ...members.flatMap(examplesOf)];
  }

  const callBlocks = (name, call, options = []) => [
    signatureBlock(name, call.signature),
    call.text,
    tagged(call, 'param')
      .map((text) => sentence(text).replace(/^(\S+) /, '- `$1`: '))
      .join('\n'),
    ...tagged(call, 'throws').map((text) => `Throws ${sentence(text)}`),
    ...examplesOf(call),
    ...options.flatMap(({ members }) => memberTable('option', members)),
    typeLinks(call.uses.filter((symbol) => !options.some((each) => each.symbol === symbol))),
  ];

  function methodBlocks(owner, member, level) {
    const name = `${owner}.${member.name}`;
    return member.methods
      ? [heading(level, name), member.text, ...member.methods.flatMap((each) => methodBlocks(name, each, level + 1))]
      : [heading(level, name), ...callBlocks(member.name, member)];
  }

  const own = entries.filter((entry) => entry.page === page);
  // Options are listed under the first function of their page that takes them.
  const takerOf = (type) => isOptions(type) && own.find(({ takes }) => takes?.includes(type.symbol));

  function typeBlocks(entry) {
    const { name, text, members = [], parent, definition, values, fields = [], keys = [], uses } = entry;
    const taker = takerOf(entry);
    if (taker) return [text, `The table under ${link(taker.name, taker.symbol)} lists them.`];
    const methods = isOptions(entry) ? [] : members.filter(isMethod);
    const groups = methods.filter((each) => each.methods);
    const variable = VARIABLES[name] ?? name[0].toLowerCase() + name.slice(1);
    const list = (title, names) => names.length > 0 && `${title}: ${names.map(code).join(', ')}.`;
    return [
      text,
      parent && `It extends ${code(parent)}.`,
      definition && block('ts fragment', `type ${name} = ${definition}`),
      list('Values', values ?? []),
      list('Fields', [...fields, ...keys]),
      ...examplesOf(entry),
      ...memberTable(
        isOptions(entry) ? 'option' : 'field',
        members.filter((each) => !methods.includes(each)),
      ),
      members.length === 0 && typeLinks(uses),
      groups.length > 1 &&
        `Groups of calls: ${groups.map((each) => `[${code(each.name)}](#${slugOf(variable + each.name)})`).join(', ')}.`,
      ...methods.flatMap((each) => methodBlocks(variable, each, 4)),
    ];
  }

  const entryBlocks = (entry) =>
    entry.kind === 'function'
      ? callBlocks(
          entry.name,
          entry,
          own.filter((type) => takerOf(type) === entry),
        )
      : typeBlocks(entry);
  const isObject = (entry) => !isOptions(entry) && entry.members?.some(isMethod);
  const sectionOf = (entry) => {
    if (!entry.isExported) return 'Types that are not exported';
    return (
      { function: 'Functions', constant: 'Constants', class: 'Errors' }[entry.kind] ??
      (isObject(entry) ? 'Objects and their methods' : 'Types')
    );
  };
  const sections = [
    'Functions',
    'Constants',
    'Objects and their methods',
    'Errors',
    'Types',
    'Types that are not exported',
  ];
  const blocks = sections.flatMap((section) => {
    const listed = own.filter((entry) => sectionOf(entry) === section).sort((a, b) => (a.name < b.name ? -1 : 1));
    if (listed.length === 0) return [];
    return [
      heading(2, section),
      ...listed.flatMap((entry) => [heading(3, entry.name, entry.symbol), ...entryBlocks(entry)]),
    ];
  });
  const opening = `Import these from ${code(page.from)}. [The index](README.md) lists the other pages, and the variables that the examples use.`;
  const wire =
    page.name === 'resources' &&
    'Only the top-level fields are named here. The [OpenAPI description](../openapi.md) has every field.';
  return pageOf(page.title, [opening, wire, ...blocks].filter(Boolean));
}

/** Returns the text of each page, by the name of its file. */
export function apiPages(entries) {
  const anchors = new Map();
  const writeAll = () => PAGES.map((page) => [`${page.name}.md`, pageText(page, entries, anchors)]);
  // The first pass only finds the anchors.
  writeAll();
  const rows = PAGES.map((page) => [
    `[${page.title}](${page.name}.md)`,
    code(page.from),
    entries
      .filter((entry) => entry.page === page && ['function', 'constant'].includes(entry.kind))
      .map(({ name, symbol }) => `[${code(name)}](${anchors.get(symbol)})`)
      .join(', '),
  ]);
  const index = pageOf('API reference', [
    'This reference lists everything that the package exports. Its text is the JSDoc that your editor shows.',
    table(['page', 'import from', 'functions and constants'], rows),
    ABOUT_EXAMPLES,
  ]);
  return Object.fromEntries([['README.md', index], ...writeAll()]);
}
