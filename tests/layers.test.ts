import { ESLint } from 'eslint';
import { readdirSync } from 'node:fs';
import typescript from 'typescript-eslint';
import { expect, test } from 'vitest';

// The project's own configuration, without the rules that need the compiler.
const eslint = new ESLint({ overrideConfig: typescript.configs.disableTypeChecked });

async function messagesFor(file, code) {
  const [{ messages }] = await eslint.lintText(code, { filePath: `packages/${file.replace('/', '/src/')}` });
  return messages.map(({ message }) => message).join('\n');
}

const value = (path) => `export { a } from '${path}';`;
const type = (path) => `export type { A } from '${path}';`;

test.each([
  ['core/base/wire/new.ts', value('../../registry/policy.ts'), 'base/ imports no value'],
  ['core/apis/ticket/new.ts', value('../../registry/policy.ts'), "An API's pure files"],
  ['core/apis/ticket/new.ts', value('./simulator/service.ts'), "An API's pure files"],
  ['core/registry/new.ts', type('../simulator/simulator.ts'), 'registry/ imports no simulator'],
  ['core/simulator/clock/new.ts', value('../../apis/ticket/simulator/service.ts'), 'Only the files at the top'],
  ['core/mirror/new.ts', type('../simulator/simulator.ts'), 'never import each other'],
  ['core/simulator/new.ts', value('../mirror/mirror.ts'), 'never import each other'],
  ['core/mirror/new.ts', value('../index.ts'), 'The entries are for other packages'],
  ['cli/new.ts', value('@mwdk/core/src/base/wire/json.ts'), 'Import the core by its root'],
  ['cli/new.ts', value('../../core/src/base/wire/json.ts'), 'by name'],
  ['core/base/wire/json.ts', type('./shape.ts'), 'closes a cycle'],
])('%s may not have: %s', async (file, code, message) => {
  expect(await messagesFor(file, code)).toContain(message);
});

test.each([
  ['core/base/wire/new.ts', type('../../registry/policy.ts')],
  ['core/simulator/new.ts', value('../apis/ticket/simulator/service.ts')],
  ['cli/new.ts', value('@mwdk/core/wire')],
])('%s may have: %s', async (file, code) => {
  expect(await messagesFor(file, code)).toBe('');
});

test('other packages have at most a dozen ways into the core, its root included', () => {
  expect(1 + readdirSync('packages/core/src/internal').length).toBeLessThanOrEqual(12);
});
