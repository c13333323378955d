import { answer } from './answer.ts';
import { catalog } from './catalog.ts';
import { change } from './change.ts';
import { deviceModels } from './device-models.ts';
import { devices } from './devices.ts';
import { documents } from './documents.ts';
import { envelope } from './envelope.ts';
import { feasibility } from './feasibility.ts';
import { fixedFields } from './fixed-fields.ts';
import { lineForm } from './line-form.ts';
import { names } from './names.ts';
import { orderCharacteristics } from './order-characteristics.ts';
import { ownership } from './ownership.ts';
import { processes } from './processes.ts';
import { productCharacteristics } from './product-characteristics.ts';
import { relations } from './relations.ts';
import { removal } from './removal.ts';
import { size } from './size.ts';
import { technology } from './technology.ts';
import { visits } from './visits.ts';

/** General rules come before specific ones, because an error response takes its message from the first violation. */
const groups = [
  fixedFields,
  answer,
  change,
  envelope,
  orderCharacteristics,
  catalog,
  lineForm,
  productCharacteristics,
  ownership,
  relations,
  names,
  removal,
  devices,
  deviceModels,
  technology,
  visits,
  documents,
  feasibility,
  processes,
  size,
];

export const orderRules = groups.flatMap(({ post = [] }) => post);
export const orderPatchRules = groups.flatMap(({ patch = [] }) => patch);
