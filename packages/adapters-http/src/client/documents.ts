import type { Pipeline } from './pipeline.ts';

export const documentVerbs = (_pipeline: Pipeline) => ({});
