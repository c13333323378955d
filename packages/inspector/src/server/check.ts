import { ControlError, type Violation } from '@mwdk/core';
import type { Resource } from '@mwdk/core/lifecycle';
import { CustomRuleError, rejectionOf, restateForProfile } from '@mwdk/core/registry';
import { nameOf, shapeViolations, variablesOf, type Operation } from '@mwdk/core/rulebook';
import { controlInput, judge } from '@mwdk/core/simulator';
import { anything, id, isObject, label, quote, Refusal, struct } from '@mwdk/core/wire';
import type { PageContext } from './context.ts';

const checkRequest = struct({ sender: id, body: anything }, { operation: label(), id });

/** The page can check only a pasted JSON body, so operations that upload a file are left out. */
export const isCheckable = ({ request, multipart }: Operation): boolean => request !== undefined && !multipart;

function operationFor(all: readonly Operation[], name: string | undefined, body: unknown, method: string): Operation {
  const known = all.find((each) => isObject(body) && each.recognises?.(body));
  const wanted = name ?? (known && `${method} ${known.resource}`);
  const found = all.find((each) => nameOf(each) === wanted) ?? (name === undefined ? known : undefined);
  if (found && isCheckable(found)) return found;
  if (found?.multipart) throw new ControlError(400, `${nameOf(found)} needs a file. Check it with mwdk validate.`);
  const cause =
    name === undefined ? 'The operation cannot be detected from the body.' : `${quote(name)} takes no body here.`;
  throw new ControlError(400, `${cause} Pick its operation.`);
}

/** Checks a request against the simulator's current time and resources. Nothing is stored. */
export async function check({ engine, operations }: PageContext, input: unknown) {
  const { sender, body, id: target, operation: name } = controlInput(checkRequest, input, 'request to check');
  const operation = engine.config.addCustomRules(
    operationFor(operations, name, body, target === undefined ? 'POST' : 'PATCH'),
  );
  const handler = engine.services
    .flatMap(({ handlers }) => handlers)
    .find((each) => nameOf(each.operation) === nameOf(operation));
  if (operation.method === 'PATCH' && target === undefined)
    throw new ControlError(400, `Give the id of the ${operation.resource} that the patch changes.`);

  // A route may call its variable something other than id.
  const variables = operation.routes.slice(0, 1).flatMap(variablesOf);
  const params = Object.fromEntries(variables.map((variable) => [variable, target ?? '']));
  const call = { sender, body, headers: {}, query: {}, params, page: { offset: 0, limit: 0 } };
  let violations: readonly Violation[] = shapeViolations(operation, body);
  let verification: readonly Violation[] = [];
  let warnings: readonly Violation[] = [];
  if (violations.length === 0) {
    await engine
      .read(async (work) => {
        const current = ((await handler?.target?.(work, call)) as Resource | undefined)?.body;
        ({ violations, warnings } = await judge(work, operation, 'bindings', { ...call, current }));
        if (violations.length > 0) return;
        const later = await judge(work, operation, 'verification', { ...call, current });
        [verification, warnings] = [later.violations, [...warnings, ...later.warnings]];
      })
      .catch((error: unknown) => {
        if (error instanceof CustomRuleError) throw new ControlError(409, error.message);
        if (!(error instanceof Refusal)) throw error;
        violations = error.violations;
      });
  }
  const { profile } = engine.config;
  return {
    operation: nameOf(operation),
    violations: restateForProfile(profile, operation, violations, body),
    rejections: restateForProfile(profile, operation, verification).map(rejectionOf),
    warnings: restateForProfile(profile, operation, warnings),
  };
}
