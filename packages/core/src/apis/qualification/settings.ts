import { section } from '../../base/wire/section.ts';
import { integer } from '../../base/wire/shape.ts';

// Assumed from an example.
export const qualificationPolicy = section({ validDays: integer(0, 3650) }, { validDays: 21 });
