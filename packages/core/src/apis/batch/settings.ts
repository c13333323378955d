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
    // RR 01: the least time between two updates. We assume that it runs from the last accepted update, and is not a
    // calendar month.
    priorityLinksMonths: 1,
    // RR 02: the share of an operator's active links that may have priority. Assumed.
    priorityLinksPercent: 50,
    // The product types that count as equipment. Assumed.
    equipmentTypes: ['DEVICE', 'EQUIPMENT', 'ONE_TIME_PRODUCT'],
    // The characteristics that any device accepts, besides those of its specification. Assumed from the examples.
    equipmentCharacteristics: ['modelCode', 'serialNumber'],
  },
);
