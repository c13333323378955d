import type { Concept } from '../../base/rulebook/concept.ts';
import { products } from './codecs.ts';
import { productKind } from './kind.ts';
import { productLifecycle } from './machine.ts';
import { getProduct } from './operations.ts';

export const inventoryConcept = {
  operations: [getProduct],
  kinds: [productKind],
  lifecycles: { product: productLifecycle },
  tables: { products },
} satisfies Concept;
