import { activationPolicy } from '../apis/activation/settings.ts';
import { agreementPolicy } from '../apis/agreement/settings.ts';
import { appointmentPolicy } from '../apis/appointment/settings.ts';
import { batchPolicy } from '../apis/batch/settings.ts';
import { documentPolicy } from '../apis/document/settings.ts';
import { orderingPolicy, orderRulesPolicy, verificationPolicy } from '../apis/ordering/settings.ts';
import { qualificationPolicy } from '../apis/qualification/settings.ts';
import { serviceTestPolicy } from '../apis/service-test/settings.ts';
import { ticketPolicy } from '../apis/ticket/settings.ts';
import { workOrderPolicy } from '../apis/work-order/settings.ts';
import { calendarPolicy } from '../base/calendar/settings.ts';
import type { RuleLevel } from '../base/rulebook/level.ts';
import { section, type Overrides } from '../base/wire/section.ts';
import { mapOf, oneOf } from '../base/wire/shape.ts';
import { providerPolicy } from './provider-settings.ts';

const parts = {
  calendar: calendarPolicy,
  provider: providerPolicy,
  qualification: qualificationPolicy,
  appointment: appointmentPolicy,
  ordering: orderingPolicy,
  review: verificationPolicy,
  orderRules: orderRulesPolicy,
  agreement: agreementPolicy,
  document: documentPolicy,
  ticket: ticketPolicy,
  serviceTest: serviceTestPolicy,
  workOrder: workOrderPolicy,
  batch: batchPolicy,
  activation: activationPolicy,
  // The ids are checked by `resolveRules`, which knows the user's own rules too.
  rules: { codec: mapOf(oneOf('off', 'warn', 'error')), defaults: {} as Readonly<Record<string, RuleLevel>> },
};

type Parts = typeof parts;

/**
 * The service's numbers: windows, time limits and the slot grid. `rules` sets the level of a rule by its id.
 * docs/reference/policy.md lists every setting.
 */
export type Policy = { [Name in keyof Parts]: Parts[Name]['defaults'] };
/** A policy as you write it. A setting that you leave out keeps its default. */
export type PolicyOptions = Overrides<Policy>;

const each = <Field extends 'codec' | 'defaults'>(field: Field) =>
  Object.fromEntries(Object.entries(parts).map(([name, part]) => [name, part[field]])) as {
    [Name in keyof Parts]: Parts[Name][Field];
  };

const policySection = section(each('codec'), each('defaults'));

/** Holds the default value of every setting of the policy. */
export const defaultPolicy: Policy = policySection.defaults;

export const resolvePolicy = (options: PolicyOptions | undefined): Policy => policySection.resolve(options, 'policy');
