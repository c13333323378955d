import type { Pipeline } from './pipeline.ts';

export const batchVerbs = (_pipeline: Pipeline) => ({});
