import { defineOperation, hasType } from '../../base/rulebook/operation.ts';
import { agreementPatch, type AgreementPatch } from './codecs.ts';
import { agreementRules } from './rules.ts';

/** The specification has no path for this operation, so it is available only through `validate`. */
export const patchAgreement = defineOperation(
  'PATCH',
  'agreement',
)<AgreementPatch>({
  summary: 'Change the lines of a contract',
  api: '',
  routes: [],
  status: 200,
  request: agreementPatch,
  recognises: (body) => hasType(body, 'Agreement'),
  bindings: agreementRules,
});
