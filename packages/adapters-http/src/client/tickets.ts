import type { Pipeline } from './pipeline.ts';

export const ticketVerbs = (_pipeline: Pipeline) => ({});
