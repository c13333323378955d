import { section } from '../../base/wire/section.ts';
import { integer } from '../../base/wire/shape.ts';
import { TEN_MEGABYTES } from './specification.ts';

export const documentPolicy = section(
  { maxFileBytes: integer(1, 10 * TEN_MEGABYTES), maxPerRequest: integer(1) },
  {
    /**
     * The largest file of an upload. The specification says "10 MB", and we assume that a megabyte is 1024 × 1024
     * bytes.
     */
    maxFileBytes: TEN_MEGABYTES,
    /** How many documents or attachments one order or complaint may name. Assumed. */
    maxPerRequest: 10,
  },
);
