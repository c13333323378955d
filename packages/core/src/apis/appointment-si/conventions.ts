import { mwdkConventions, type Conventions } from '../../base/wire/conventions.ts';
import { errorFields, Refusal, representError, wireViolation, type WireFault } from '../../base/wire/error.ts';
import { struct } from '../../base/wire/shape.ts';

export const siConventions: Conventions = {
  ...mwdkConventions,
  checksAccept: true,
  errors: {
    ...mwdkConventions.errors,
    name: 'ErrorRepresentationV1',
    codec: struct(errorFields.required, errorFields.optional),
    // S-I's error tables have no status 415, so a wrong media type is reported as an invalid header.
    restate: (violation) =>
      violation.rule === ('UnsupportedMediaType' satisfies WireFault)
        ? { ...wireViolation('InvalidHeader', violation.hint, 'Content-Type'), assumed: true }
        : violation,
    represent(violations) {
      const { requestId, ...error } = representError(new Refusal(violations), '');
      return error;
    },
  },
};
