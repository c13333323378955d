// ESLint rules for the layers that docs/architecture.md describes. They judge the file that an import leads to.
import { readFileSync, statSync } from 'node:fs';
import { dirname, relative, resolve, sep } from 'node:path';
import typescript from 'typescript';

const CORE = resolve(import.meta.dirname, '../packages/core/src');

const API_SIMULATOR = /^apis\/[^/]+\/simulator\//;
const isPureApi = (path) => path.startsWith('apis/') && !API_SIMULATOR.test(path);
const isSimulator = (path) => path.startsWith('simulator/') || API_SIMULATOR.test(path);
const isMirror = (path) => path.startsWith('mirror/');
const isEntry = (path) => path === 'index.ts' || path.startsWith('internal/');
const isBase = (path) => path.startsWith('base/');

/** Each entry forbids some imports. With `typesPass`, an `import type` is allowed, as it loads nothing. */
const LAYERS = [
  {
    message: 'base/ imports no value from outside itself.',
    forbids: (from, to) => isBase(from) && !isBase(to),
    typesPass: true,
  },
  {
    message: "An API's pure files import values only from base/ and from other pure files.",
    forbids: (from, to) => isPureApi(from) && !isBase(to) && !isPureApi(to),
    typesPass: true,
  },
  {
    message: 'registry/ imports no simulator/ folder, so that validate never loads the simulator.',
    forbids: (from, to) => from.startsWith('registry/') && isSimulator(to),
  },
  {
    message: 'Only the files at the top of simulator/ import apis/*/simulator/.',
    forbids: (from, to) => API_SIMULATOR.test(to) && !API_SIMULATOR.test(from) && dirname(from) !== 'simulator',
  },
  {
    message: 'mirror/ and simulator/ never import each other.',
    forbids: (from, to) => (isMirror(from) && isSimulator(to)) || (isSimulator(from) && isMirror(to)),
  },
  {
    message: 'audit/ imports no simulator/ folder: it judges the real service, and replays nothing.',
    forbids: (from, to) => from.startsWith('audit/') && isSimulator(to),
  },
  {
    message: 'The entries are for other packages. Import the file itself.',
    forbids: (_from, to) => isEntry(to),
  },
];

/** Calls `check` with each import or re-export of a relative path, and with the file that it leads to. */
function eachImport({ filename }, check) {
  const visit = (node) => {
    const path = node.source?.value;
    if (typeof path === 'string' && path.startsWith('.')) check(node, resolve(dirname(filename), path));
  };
  return { 'ImportDeclaration, ExportNamedDeclaration, ExportAllDeclaration, ImportExpression, TSImportType': visit };
}

const inCore = (file) => relative(CORE, file).replaceAll(sep, '/');

const layers = {
  create: (context) =>
    eachImport(context, (node, target) => {
      const isType = node.type === 'TSImportType' || (node.importKind ?? node.exportKind) === 'type';
      const broken = LAYERS.find(
        ({ forbids, typesPass }) => !(isType && typesPass) && forbids(inCore(context.filename), inCore(target)),
      );
      if (broken) context.report({ node, message: broken.message });
    }),
};

const cache = new Map();

function importsOf(file) {
  const changedAt = statSync(file, { throwIfNoEntry: false })?.mtimeMs;
  if (changedAt === undefined) return [];
  if (cache.get(file)?.changedAt !== changedAt) {
    const paths = typescript.preProcessFile(readFileSync(file, 'utf8')).importedFiles.map(({ fileName }) => fileName);
    const files = paths.filter((path) => path.startsWith('.')).map((path) => resolve(dirname(file), path));
    cache.set(file, { changedAt, files });
  }
  return cache.get(file).files;
}

/** The shortest chain of imports from one file to another, if there is one. */
function chainBetween(start, end) {
  const chains = new Map([[start, [start]]]);
  for (const [file, chain] of chains) {
    if (file === end) return chain;
    for (const next of importsOf(file)) if (!chains.has(next)) chains.set(next, [...chain, next]);
  }
  return undefined;
}

// The no-cycle rule of eslint-plugin-import skips imports of types, and we count them.
const noCycle = {
  create: (context) =>
    eachImport(context, (node, target) => {
      const chain = chainBetween(target, context.filename)?.map((file) => relative(dirname(context.filename), file));
      if (chain) context.report({ node, message: `This import closes a cycle: ${chain.join(' → ')}.` });
    }),
};

export default { rules: { layers, 'no-cycle': noCycle } };
