import { section } from '../wire/section.ts';
import { integer } from '../wire/shape.ts';

// Assumed from an example.
export const qualificationPolicy = section({ validDays: integer(0, 3650) }, { validDays: 21 });
