// The entry point `mwdk/fp`.
export { LocalError, toTaskClient, type ListingTask, type TaskClient } from './client.ts';
export { codecs } from './codecs.ts';
export { stepEither, type NoTransition, type Transition } from './lifecycle.ts';
export { validateEither, type Validated } from './validate.ts';
