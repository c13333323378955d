import { codeOf } from '../../../base/wire/dictionary.ts';
import { section } from '../../../base/wire/section.ts';
import { id, integer, list } from '../../../base/wire/shape.ts';
import type { DocumentType } from '../../document/dictionaries.ts';
import { orderRejection } from '../dictionaries.ts';

// The dictionary of rejections mentions these limits, but their values are not published. All are assumed.
export const verificationPolicy = section(
  {
    maxFileBytes: integer(1),
    maxFilePages: integer(1),
    maxOrderPages: integer(1),
    maxPrintedPages: integer(1),
    /** Types of document that the technician does not print. */
    unprintedDocuments: list(id),
    slaSpecifications: list(id),
    /** The most SLA services that one operator may have. */
    maxSlaServices: integer(),
    /** Rejection codes whose rules are switched off, for cases where the real service turns out to be more lenient. */
    waived: list(codeOf(orderRejection)),
  },
  {
    maxFileBytes: 5 * 1024 * 1024,
    maxFilePages: 30,
    maxOrderPages: 60,
    maxPrintedPages: 40,
    unprintedDocuments: ['PEL' satisfies DocumentType],
    slaSpecifications: ['SLA'],
    maxSlaServices: 100,
    waived: [],
  },
);
