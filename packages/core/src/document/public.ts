export type { DocumentFact, DocumentRequest, WHDocument } from './document.ts';
