import type { Concept } from '../../base/rulebook/concept.ts';
import { hasType, type Operation } from '../../base/rulebook/operation.ts';
import { agreementPatch, agreements, type AgreementPatch } from './codecs.ts';
import { agreementRules } from './rules.ts';

/** The text gives no path for it, so only `validate` takes it. */
const patchAgreement: Operation<AgreementPatch> = {
  method: 'PATCH',
  resource: 'agreement',
  summary: 'Change the lines of a contract',
  api: '',
  routes: [],
  status: 200,
  request: agreementPatch,
  recognises: (body) => hasType(body, 'Agreement'),
  bindings: agreementRules,
};

export const agreementConcept = {
  operations: [patchAgreement],
  kinds: [],
  lifecycles: {},
  tables: { agreements },
  dictionaries: {},
} satisfies Concept;
