import { section } from '../wire/section.ts';
import { integer } from '../wire/shape.ts';

export const appointmentPolicy = section({ slotsPerSearch: integer(1, 1000) }, { slotsPerSearch: 20 });
