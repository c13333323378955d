import type { Pipeline } from './pipeline.ts';

export const serviceTestVerbs = (_pipeline: Pipeline) => ({});
