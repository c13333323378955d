export { cancelAssistRules, cancelFaultRules } from './cancelling.ts';
export { listingRules } from './listing.ts';
export { openingRules } from './opening.ts';
export { patchRules } from './patching.ts';
