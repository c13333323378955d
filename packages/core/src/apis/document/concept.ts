import type { Concept } from '../../base/rulebook/concept.ts';
import { documents } from './codecs.ts';
import { documentKind } from './kind.ts';
import { documentLifecycle } from './machine.ts';
import { getDocument, postDocument } from './operations.ts';
import { documentSpecifications } from './specification.ts';

export const documentConcept = {
  operations: [postDocument, getDocument],
  kinds: [documentKind],
  lifecycles: { document: documentLifecycle },
  tables: { documents, documentSpecifications },
} satisfies Concept;
