import type { Concept } from '../rulebook/concept.ts';
import { documentType } from './dictionaries.ts';
import { documents } from './document.ts';
import { documentKind } from './kind.ts';
import { documentLifecycle } from './machine.ts';
import { documentSpecifications } from './specification.ts';

export const documentConcept = {
  operations: [],
  kinds: [documentKind],
  lifecycles: { document: documentLifecycle },
  tables: { documents, documentSpecifications },
  dictionaries: { documentType },
} satisfies Concept;
