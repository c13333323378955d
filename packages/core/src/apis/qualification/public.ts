export { buildQualification, type QualificationOptions, type WantedProduct } from './builders.ts';
export type { Qualification, QualificationRequest } from './codecs.ts';
