export { buildDocument, type DocumentOptions } from './builders.ts';
export type { DocumentFact, DocumentRequest, WHDocument } from './codecs.ts';
