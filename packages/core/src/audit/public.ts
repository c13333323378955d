export { createAudit, type Audit, type AuditOptions } from './audit.ts';
export type { Exchange } from './exchange.ts';
export type { AuditFinding, AuditReport } from './report.ts';
