import type { CatalogIndex } from '../apis/catalog/catalog.ts';
import type { Calendar } from '../base/calendar/calendar.ts';
import type { Policy } from '../registry/policy.ts';
import type { Profile } from '../registry/profile/profile.ts';
import type { Evidence } from './evidence.ts';
import type { Findings } from './findings.ts';
import type { Numbers } from './numbers.ts';

/** What the traffic is compared with, and where the results are gathered. */
export interface AuditContext {
  profile: Profile;
  policy: Policy;
  calendar: Calendar;
  catalog: CatalogIndex;
  findings: Findings;
  evidence: Evidence;
  numbers: Numbers;
}

/** How an exchange is counted in the report. */
export type Outcome = 'judged' | 'incomplete' | 'failed';
