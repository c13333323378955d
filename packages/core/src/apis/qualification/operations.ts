import { defineOperation, hasType } from '../../base/rulebook/operation.ts';
import type { ProductItem } from '../catalog/product-item.ts';
import { qualificationCodec, qualificationRequest, type QualificationRequest } from './codecs.ts';
import { QUALIFICATION_API as api } from './kind.ts';
import { qualificationItems, qualificationRules } from './rules.ts';

const resource = 'productOfferingQualification';

export const postQualification = defineOperation(
  'POST',
  resource,
)<QualificationRequest, unknown, ProductItem>({
  summary: 'Ask whether a place or a link can have some products',
  api,
  routes: [{ path: `/${resource}`, response: qualificationCodec }],
  status: 201,
  request: qualificationRequest,
  recognises: (body) => hasType(body, 'WHProductOfferingQualification'),
  items: qualificationItems,
  bindings: qualificationRules,
});

export const getQualification = defineOperation(
  'GET',
  resource,
)({
  summary: 'Read a qualification',
  api,
  routes: [{ path: `/${resource}/:id`, response: qualificationCodec }],
  status: 200,
  bindings: [],
});
