// Turns an `@example` of the API reference into a whole program.
import * as core from 'mwdk';
import * as fp from 'mwdk/fp';
import * as http from 'mwdk/http';
import * as memory from 'mwdk/memory';
import * as page from 'mwdk/page';
import * as postgres from 'mwdk/postgres';
import * as testing from 'mwdk/testing';
import * as scope from './example-scope.fixtures.ts';

const MODULES = {
  mwdk: core,
  'mwdk/fp': fp,
  'mwdk/http': http,
  'mwdk/memory': memory,
  'mwdk/page': page,
  'mwdk/postgres': postgres,
  'mwdk/testing': testing,
  '../example-scope.fixtures.ts': scope,
};

/** An example that would open a socket or a file, never end, or register tests is only compiled. */
export const isRunnable = (code) =>
  !/createClient\(|\.listen\(|open\w+Store\(|readFile\(|setInterval\(|from 'vitest'/.test(code);

/** Returns the program. What it adds stands on the example's first line, so an error's line stays right. */
export function programOf(code) {
  const isUsed = (name) => new RegExp(`(?<![\\w.'])${name}\\b`).test(code);
  const declared = [...code.matchAll(/^const (.*?) =/gm)].flatMap(([, pattern]) => pattern.match(/\w+/g));
  const IMPORT = /^import .*/gm;
  const head = [
    ...(code.match(IMPORT) ?? []),
    ...Object.entries(MODULES).map(([path, module]) => {
      const names = Object.keys(module).filter((name) => isUsed(name) || name === 'createScope');
      return names.length > 0 ? `import { ${names.join(', ')} } from '${path}';` : '';
    }),
    'const scope = createScope();',
    ...Object.keys(scope.createScope())
      .filter((name) => isUsed(name) && !declared.includes(name))
      .map((name) => `const ${name} = await scope.${name}();`),
  ];
  return `${head.join(' ')} ${code.replace(IMPORT, '')}`;
}
