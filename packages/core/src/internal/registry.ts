// `@mwdk/core/registry`: for the other workspaces only. It is not published.
export { OPERATOR_KINDS, SERVICE_KINDS } from '../audit/report.ts';
export { lifecycles, operations } from '../registry/concepts.ts';
export { currentShape, resourceLists } from '../registry/fact-shapes.ts';
export { resolvePolicy } from '../registry/policy.ts';
export { PROFILE_NAMES } from '../registry/profile/names.ts';
export type { OperationName } from '../registry/profile/operation-names.ts';
export type { Profile } from '../registry/profile/profile.ts';
export { profileNamed, profiles, suggestProfile } from '../registry/profile/profiles.ts';
export { restateForProfile } from '../registry/profile/wording.ts';
export { CustomRuleError } from '../registry/rulebook/custom-rule.ts';
export { builtInRules, resolveRules } from '../registry/rulebook/rulebook.ts';
export { warningReference } from '../registry/rulebook/warning-reference.ts';
export { rejectionOf } from '../registry/validate.ts';
export { checkProducts } from '../registry/world/import-lines.ts';
export { resolveWorld } from '../registry/world/world.ts';
export { collectQuery, repeatedHint, repeatedIn } from '../registry/query-check.ts';
