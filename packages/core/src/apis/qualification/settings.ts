import { section } from '../../base/wire/section.ts';
import { integer } from '../../base/wire/shape.ts';

export const qualificationPolicy = section(
  { validDays: integer(0, 3650) },
  {
    /** How long a qualification is valid. The number comes from an example in the specification. Assumed. */
    validDays: 21,
  },
);
