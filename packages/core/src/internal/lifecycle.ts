// `@mwdk/core/lifecycle`: for the other workspaces only. It is not published.
export type { Cause, EventOf, Lifecycle, Move, StateOf } from '../base/lifecycle/lifecycle.ts';
export { lifecycleNamed, notificationsOf, type Resource, type ResourceKind } from '../base/lifecycle/resource.ts';
