import { validate, type ProfileName, type ValidateOptions, type Verdict, type Violation } from '@mwdk/core';
import type { OperationName } from '@mwdk/core/registry';
import type { KnownOrString } from '@mwdk/core/wire';
import { isNonEmpty } from 'fp-ts/lib/Array.js';
import * as E from 'fp-ts/lib/Either.js';
import type { NonEmptyArray } from 'fp-ts/lib/NonEmptyArray.js';

/** A request with no violation. Some rules may still be `undecided`, and formal verification may have `rejections`. */
export interface Validated<Body> extends Omit<Verdict, 'valid' | 'violations'> {
  body: Body;
}

/**
 * Runs `validate`. Returns the violations as a Left, or the body with the rest of the verdict as a Right.
 * @throws TypeError for an unknown operation or a bad option. No body makes it throw.
 * @example
 * const placeOrder = pipe(
 *   TE.fromEither(validateEither('POST productOrder', request, { sender: '4' })),
 *   TE.flatMap(({ body }) => toTaskClient(client).orders.create(body)),
 * );
 */
export function validateEither<Body, Name extends string, Profile extends ProfileName = ProfileName>(
  operation: KnownOrString<Name, OperationName<Profile>>,
  body: Body,
  options?: ValidateOptions & { profile?: Profile },
): E.Either<NonEmptyArray<Violation>, Validated<Body>> {
  const { valid, violations, ...rest } = validate<Name, Profile>(operation, body, options);
  return isNonEmpty(violations) ? E.left(violations) : E.right({ ...rest, body });
}
