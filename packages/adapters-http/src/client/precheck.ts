// The client's own check of a request, before it is sent.
import { validate, type Violation } from '@mwdk/core';
import { profileNamed, resolveRules } from '@mwdk/core/registry';
import { conventionsOf, nameOf, type Operation } from '@mwdk/core/rulebook';
import { callHook } from '../hooks.ts';
import { refusedLocally } from './error.ts';
import type { ClientOptions } from './options.ts';
import { redactor } from './redaction.ts';
import type { RequestParts } from './transport.ts';

/** Returns a function that throws an MwdkError for a request that must not be sent. */
export function createPrecheck(options: ClientOptions): (operation: Operation, request: RequestParts) => void {
  const { operator = '', clock, facts, policy, profile, customRules } = options;
  resolveRules(profileNamed(profile), options);
  const isSetToError = ({ rule }: { rule: string }) => policy?.rules?.[rule] === 'error';

  return (operation, { body, query = {}, headers = {}, params, file }) => {
    const name = nameOf(operation);
    const known = { query, headers, params, file, sender: operator, now: clock?.now(), facts, policy, profile };
    const { violations, rejections, warnings } = validate(name, body, { ...known, customRules });
    // A guess, or a rejection that comes after a 202, stops the request only if the user has asked for that.
    const [first, ...rest]: Violation[] = [
      ...violations.filter((violation) => !violation.assumed || isSetToError(violation)),
      ...rejections.filter(isSetToError).map((each) => ({ ...each, status: 202, code: Number(each.code) })),
    ];
    if (first) throw refusedLocally(name, [first, ...rest], redactor(body), conventionsOf(operation).errors.reasonFor);
    for (const warning of warnings) callHook('onWarning', options.onWarning, warning, name);
  };
}
