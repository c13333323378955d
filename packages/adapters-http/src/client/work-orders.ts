import type { Pipeline } from './pipeline.ts';

export const workOrderVerbs = (_pipeline: Pipeline) => ({});
