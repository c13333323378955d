import { section } from '../../base/wire/section.ts';
import { integer } from '../../base/wire/shape.ts';

// The number of days for which a qualification is valid. Assumed from an example in the specification.
export const qualificationPolicy = section({ validDays: integer(0, 3650) }, { validDays: 21 });
