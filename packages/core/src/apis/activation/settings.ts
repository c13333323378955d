import { codeOf } from '../../base/wire/dictionary.ts';
import { section } from '../../base/wire/section.ts';
import { id, integer, list } from '../../base/wire/shape.ts';
import type { ProductType } from '../catalog/catalog.ts';
import { technicalFailure } from '../ordering/dictionaries.ts';

export const activationPolicy = section(
  {
    resultMinutes: integer(1, 1440),
    productTypes: list(id),
    attempts: integer(1, 20),
    retrySeconds: integer(1, 86_400),
    failureCode: codeOf(technicalFailure),
  },
  {
    /** The operator's time to report the result of an activation. */
    resultMinutes: 10,
    /** The product types that are the operator's own devices, and so need activation. Assumed. */
    productTypes: ['EQUIPMENT'] satisfies ProductType[],
    /** How many times a service order is posted, if it gets neither a 2xx nor a 400. Assumed. */
    attempts: 3,
    /** The pause before a service order is posted again. Assumed. */
    retrySeconds: 60,
    /** The RTN code that an order gets when the operator does not activate its device. Assumed. */
    failureCode: '2009',
  },
);
