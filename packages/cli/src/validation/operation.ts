import { suggestProfile, type Profile } from '@mwdk/core/registry';
import { nameOf, type Operation } from '@mwdk/core/rulebook';
import { isObject, quote } from '@mwdk/core/wire';
import type { JsonFile } from '../files/json-file.ts';
import { UsageError } from '../terminal.ts';

const choices = (among: readonly Operation[]) => among.map((operation) => `  ${nameOf(operation)}`).join('\n');

/** `--as`: a method and a resource, in any letter case. A resource alone means POST, or else PATCH. */
export function operationCalled(name: string, patching: boolean, profile: Profile): Operation {
  const words = name
    .trim()
    .toLowerCase()
    .split(/[\s/]+/);
  const methods = words.length === 1 ? (patching ? ['patch'] : ['post', 'patch']) : [];
  const names = [words.join(' '), ...methods.map((method) => `${method} ${words[0]}`)];
  const calledIn = ({ operations }: Profile) =>
    names.flatMap((each) => operations.filter((operation) => nameOf(operation).toLowerCase() === each));
  const [found] = calledIn(profile);
  if (found) return found;
  const advice = suggestProfile(profile, (other) => calledIn(other).length > 0);
  throw new UsageError(
    `There is no operation ${quote(name)}.${advice} --as takes one of:\n${choices(profile.operations)}`,
  );
}

const recognising = (body: unknown, { operations }: Profile) =>
  isObject(body) ? operations.filter((operation) => operation.recognises?.(body)) : [];

/** A patch seldom names its kind of resource, so the operation is first inferred from the current resource. */
export function operationOf({ path, value }: JsonFile, current: unknown, profile: Profile): Operation {
  const { operations } = profile;
  const candidates = [...recognising(current, profile), ...recognising(value, profile)];
  const found =
    current === undefined
      ? (candidates.find(({ method }) => method === 'POST') ?? candidates[0])
      : operations.find(({ method, resource }) => method === 'PATCH' && resource === candidates[0]?.resource);
  if (found) return found;
  const type = isObject(value) ? value['@type'] : undefined;
  const cause = !isObject(value)
    ? `it holds ${quote(value)}, not one object`
    : type === undefined
      ? 'it has no @type'
      : `no ${current === undefined ? 'request' : 'PATCH'} has the @type ${quote(type)}`;
  const withBody = operations.filter(({ request }) => request);
  const advice = suggestProfile(profile, (other) => recognising(current ?? value, other).length > 0);
  throw new UsageError(
    `Cannot tell what ${path} is: ${cause}.${advice} Name its operation with --as:\n${choices(withBody)}`,
  );
}
