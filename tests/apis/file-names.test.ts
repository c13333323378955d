import { readdirSync, readFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import { describe, expect, test } from 'vitest';

const root = join(import.meta.dirname, '../../packages/core/src/apis');

/** What a definition looks like in the source, and the files, or folders, that may hold one. */
const DEFINITIONS = [
  ['the codec of a request', /^export const \w+(Request|Patch) = (struct|typed|choice)\(/m, ['codecs']],
  ['a lifecycle', /\bdefineLifecycle[(<]/, ['machine']],
  ['a kind of resource', /^export const \w+Kind\b[^=\n]*= (\{|define)/m, ['kind']],
  ['an operation', /^\s+routes: \[/m, ['operations']],
  ['a concept', /^export const \w+Concept\b/m, ['concept']],
  ['a rule', /\bdefineRule\(/, ['rules', 'verification', 'errors']],
  ['the binding of a rule', /\bbinder</, ['rules', 'verification']],
  ['a builder', /^export (const|function) build[A-Z]/m, ['builders']],
  ['a dictionary', /= dictionary\(/, ['dictionaries']],
  ['a section of settings', /\bsection\(/, ['settings']],
  ['a service', /^export const \w+Service\b[^=\n]*= \{/m, ['simulator/service']],
];

const files = readdirSync(root, { recursive: true })
  .map((path) => path.replaceAll(sep, '/'))
  .filter((path) => path.endsWith('.ts') && !/\.(test|cases|fixtures)\.ts$/.test(path));

const isIn = (file, role) => new RegExp(`^[^/]+/${role}(\\.ts$|/)`).test(file);

describe('every API has the same file names for the same roles', () => {
  test.each(DEFINITIONS)('%s is defined in its usual file', (_what, pattern, roles) => {
    const defining = files.filter((file) => pattern.test(readFileSync(join(root, file), 'utf8')));
    expect(defining).not.toEqual([]);
    expect(defining.filter((file) => !roles.some((role) => isIn(file, role)))).toEqual([]);
  });

  test.each(readdirSync(root))('%s has a concept, and each folder of a role has its entry file', (api) => {
    const own = files.filter((file) => file.startsWith(`${api}/`));
    const hasFolder = (name) => own.some((file) => file.startsWith(`${api}/${name}/`));
    const roles = new Set(DEFINITIONS.flatMap(([, , names]) => names));
    const expected = [
      'concept.ts',
      ...[...roles].filter(hasFolder).map((role) => `${role}/index.ts`),
      ...(hasFolder('simulator') ? ['simulator/service.ts'] : []),
    ];
    expect(expected.filter((name) => !own.includes(`${api}/${name}`))).toEqual([]);
  });
});
