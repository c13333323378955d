// One TypeScript language service over every sample, with the project's own compiler options.
import { readdirSync } from 'node:fs';
import { join, relative } from 'node:path';
import ts from 'typescript';

const root = join(import.meta.dirname, '../..');
const folder = join(import.meta.dirname, 'samples');
const { config } = ts.readConfigFile(join(root, 'tsconfig.json'), ts.sys.readFile);
const { options } = ts.convertCompilerOptionsFromJson({ ...config.compilerOptions, declaration: false }, root);

export const samples = readdirSync(folder, { recursive: true }).filter((name) => name.endsWith('.ts'));

/** Files that a test writes in memory. They are compiled as if they were in samples/. */
const generated = new Map();
export const generate = (name, text) => void generated.set(name, text);
const textOf = (path) => generated.get(relative(folder, path)) ?? ts.sys.readFile(path);

const service = ts.createLanguageService({
  ...ts.sys,
  useCaseSensitiveFileNames: () => true,
  getCurrentDirectory: () => root,
  getCompilationSettings: () => ({ ...options, pathsBasePath: root }),
  getDefaultLibFileName: ts.getDefaultLibFilePath,
  getScriptFileNames: () => [...samples, ...generated.keys()].map((name) => join(folder, name)),
  getScriptVersion: () => '1',
  getScriptSnapshot: (path) => {
    const text = textOf(path);
    return text === undefined ? undefined : ts.ScriptSnapshot.fromString(text);
  },
});

/** The compiler's errors in a sample. An `@ts-expect-error` above a line that compiles is one of them. */
export function errorsIn(sample) {
  const path = join(folder, sample);
  return [...service.getSyntacticDiagnostics(path), ...service.getSemanticDiagnostics(path)].map(
    ({ file, start, messageText }) =>
      `line ${file.getLineAndCharacterOfPosition(start).line + 1}: ${ts.flattenDiagnosticMessageText(messageText, '\n')}`,
  );
}

/** `cursor` is a piece of the sample's text, with `|` where the cursor stands. */
function locate(sample, cursor) {
  const path = join(folder, sample);
  const start = textOf(path).indexOf(cursor.replace('|', ''));
  if (start < 0) throw new Error(`${sample} does not contain ${cursor}.`);
  return [path, start + cursor.indexOf('|')];
}

/** The names that an editor offers at the cursor. */
export const completionsAt = (sample, cursor) =>
  (service.getCompletionsAtPosition(...locate(sample, cursor), {})?.entries ?? []).map(({ name }) => name).sort();

/** The text that an editor shows on hover at the cursor. */
export const hoverAt = (sample, cursor) =>
  ts.displayPartsToString(service.getQuickInfoAtPosition(...locate(sample, cursor)).displayParts);
