import { shapeFaults } from '../wire/decode.ts';
import { wireViolation, type Violation } from '../wire/error.ts';
import { excessIn, isObject, pointerTo, quote } from '../wire/json.ts';
import { LIMITS } from '../wire/limits.ts';
import type { Operation } from './operation.ts';

/** The 400s of a body, with missing fields first. Validators run only on a body that has none. */
export function shapeViolations({ request }: Operation, body: unknown): Violation[] {
  if (!request) return [];
  if (body === undefined) return [wireViolation('MissingBody', 'Send the resource as a JSON body.')];
  if (!isObject(body))
    return [wireViolation('MalformedMessage', `The body must be a JSON object, not ${quote(body)}.`)];
  const excess = excessIn(body, LIMITS.nesting, LIMITS.listEntries);
  if (excess?.length === LIMITS.nesting) {
    return [wireViolation('MalformedMessage', `The body nests deeper than the limit of ${LIMITS.nesting} levels.`)];
  }
  if (excess) {
    const hint = `The list is longer than the limit of ${LIMITS.listEntries} entries.`;
    return [wireViolation('InvalidField', hint, pointerTo(...excess))];
  }
  return shapeFaults(request, body)
    .map(({ missing, hint, pointer }) => wireViolation(missing ? 'MissingField' : 'InvalidField', hint, pointer))
    .sort((a, b) => a.code - b.code);
}
