// Each `ts` or `js` block of the manual is a whole program, and each `ts example` block of the API reference is made into one.
// They run in this process, on modules that are loaded already.
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import typescript from 'typescript';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { isRunnable, programOf } from './example-program.fixtures.ts';
import { FENCED, pages, read, ROOT } from './pages.fixtures.ts';

// Inside the project, so that a sample's imports are found.
const FOLDER = join(ROOT, 'tests/docs/.samples');
rmSync(FOLDER, { recursive: true, force: true });
mkdirSync(FOLDER);

const samples = pages.flatMap((page) => {
  const text = read(page);
  return [...text.matchAll(FENCED)].flatMap(({ 1: info, 2: code, index }) => {
    const isExample = info === 'ts example';
    const language = { ts: 'ts', 'ts example': 'ts', typescript: 'ts', js: 'js', javascript: 'js' }[info.trim()];
    if (!language) return [];
    const line = text.slice(0, index).split('\n').length;
    const file = join(FOLDER, `${page.replaceAll('/', '-')}-${line}.${language}`);
    // Padded, so that an error's line is the page's line.
    writeFileSync(file, '\n'.repeat(line) + (isExample ? programOf(code) : code));
    return [
      {
        name: `${page}:${line}`,
        page,
        file,
        language,
        runs: !isExample || isRunnable(code),
        isTest: /from 'vitest'/.test(code),
      },
    ];
  });
});

test("the README's sample and the API reference's examples are among them", () => {
  expect(samples).toContainEqual(expect.objectContaining({ page: 'docs/reference/api/builders.md', runs: true }));
  expect(samples).toContainEqual(expect.objectContaining({ page: 'README.md', isTest: true }));
});

test('the samples pass the type check, against the source', () => {
  const { compilerOptions } = JSON.parse(read('tsconfig.json'));
  const { options } = typescript.convertCompilerOptionsFromJson(compilerOptions, ROOT);
  const typed = samples.filter(({ language }) => language === 'ts');
  const program = typescript.createProgram(
    typed.map(({ file }) => file),
    { ...options, pathsBasePath: ROOT },
  );
  // The source itself is left to `tsc`: only as much of it is checked as the samples use.
  const faults = typed.flatMap(({ page, file }) => {
    const source = program.getSourceFile(file);
    return [...program.getSyntacticDiagnostics(source), ...program.getSemanticDiagnostics(source)].map(
      ({ start, messageText }) =>
        `${page}:${source.getLineAndCharacterOfPosition(start).line + 1}: ${typescript.flattenDiagnosticMessageText(messageText, '\n')}`,
    );
  });
  expect(faults).toEqual([]);
}, 180_000);

for (const { name, file, isTest } of samples.filter(({ runs }) => runs)) {
  if (isTest) describe(name, async () => void (await import(file)));
  else
    test(`${name} runs`, async () => {
      const [log, warn] = ['log', 'warn'].map((method) => vi.spyOn(console, method).mockReturnValue());
      onTestFinished(() => [log, warn].forEach((spy) => spy.mockRestore()));
      await import(file);
      expect(warn.mock.calls).toEqual([]);
    });
}
