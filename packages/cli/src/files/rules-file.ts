import type { CustomRule, PolicyOptions, ProfileName } from '@mwdk/core';
import { profileNamed, resolveRules } from '@mwdk/core/registry';
import { pathToFileURL } from 'node:url';
import { UsageError } from '../terminal.ts';
import { readPolicy } from './policy-file.ts';
import { readBytes } from './read.ts';

/** Runs a JavaScript module, and returns its default export. */
async function importDefault(path: string): Promise<unknown> {
  if (path === '-') throw new UsageError('--rules needs a file: a module cannot come from standard input.');
  // Reading it first reports a missing file in the same words as any other.
  await readBytes(path);
  const module = (await import(pathToFileURL(path).href).catch((error: unknown) => {
    throw new UsageError(`Cannot load ${path}: ${error instanceof Error ? error.message : String(error)}`);
  })) as { default?: unknown };
  if (Array.isArray(module.default)) return module.default;
  throw new UsageError(`${path} must export a list of rules as its default export.`);
}

/** Reads `--rules` and `--policy`, which may set the levels of those rules. */
export async function readRules(flags: {
  rules?: string;
  policy?: string;
  profile?: ProfileName;
}): Promise<{ customRules?: readonly CustomRule[]; policy?: PolicyOptions }> {
  const profile = profileNamed(flags.profile);
  const customRules = flags.rules === undefined ? undefined : ((await importDefault(flags.rules)) as CustomRule[]);
  try {
    resolveRules(profile, { customRules });
  } catch (error) {
    throw new UsageError(`${flags.rules}: ${(error as Error).message}`);
  }
  if (flags.policy === undefined) return { customRules };
  const policy = await readPolicy(flags.policy, (read) => resolveRules(profile, { policy: read, customRules }));
  return { customRules, policy };
}
