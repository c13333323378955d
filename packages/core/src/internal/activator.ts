// `@mwdk/core/activator`: for the other workspaces only. It is not published.
export { presentEntry, rejectionOf, resultOf } from '../activator/answers.ts';
export { createLedger, type Entry, type Ledger, type TaskResult } from '../activator/ledger.ts';
