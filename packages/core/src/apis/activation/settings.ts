import { technicalFailure } from '../ordering/dictionaries.ts';
import { codeOf } from '../../base/wire/dictionary.ts';
import { section } from '../../base/wire/section.ts';
import { id, integer, list } from '../../base/wire/shape.ts';

export const activationPolicy = section(
  {
    resultMinutes: integer(1, 1440),
    productTypes: list(id),
    attempts: integer(1, 20),
    retrySeconds: integer(1, 86_400),
    failureCode: codeOf(technicalFailure),
  },
  {
    resultMinutes: 10,
    // The products that are the operator's own devices. Assumed.
    productTypes: ['EQUIPMENT'],
    // How often an order that gets neither a 2xx nor a 400 is posted in all, and how far apart. Assumed.
    attempts: 3,
    retrySeconds: 60,
    // The RTN of an order whose device the operator does not activate. Assumed.
    failureCode: '2009',
  },
);
