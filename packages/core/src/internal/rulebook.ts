// `@mwdk/core/rulebook`: for the other workspaces only. It is not published.
export type { FilePart } from '../base/rulebook/context.ts';
export { conventionsOf, isConditional, nameOf, type Operation } from '../base/rulebook/operation.ts';
export { referenceOf } from '../base/rulebook/reference.ts';
export { PLACEHOLDER } from '../base/rulebook/runner.ts';
export { shapeViolations } from '../base/rulebook/shape-check.ts';
export { queryOf, returnsList, routeFor, variablesOf } from '../base/rulebook/route.ts';
