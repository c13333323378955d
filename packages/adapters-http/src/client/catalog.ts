import type { Pipeline } from './pipeline.ts';

export const catalogVerbs = (_pipeline: Pipeline) => ({});
