import { section } from '../../base/wire/section.ts';
import { id, integer, list } from '../../base/wire/shape.ts';

export const batchPolicy = section(
  {
    priorityLinksMonths: integer(0, 120),
    priorityLinksPercent: integer(0, 100),
    equipmentTypes: list(id),
    equipmentCharacteristics: list(id),
  },
  {
    /**
     * The least time between two updates of priority links (RR 01). We assume that it runs from the last accepted
     * update, and is not a calendar month.
     */
    priorityLinksMonths: 1,
    /** The share of an operator's active links that may have priority (RR 02). Assumed. */
    priorityLinksPercent: 50,
    /** The product types that count as equipment. Assumed. */
    equipmentTypes: ['DEVICE', 'EQUIPMENT', 'ONE_TIME_PRODUCT'],
    /**
     * The characteristics that any device accepts, besides those of its specification. They come from the examples.
     * Assumed.
     */
    equipmentCharacteristics: ['modelCode', 'serialNumber'],
  },
);
