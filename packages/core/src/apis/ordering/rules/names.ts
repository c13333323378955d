// The field tables say that these names are validated if given. The sheet has no validator for them.
import { products } from '../../inventory/codecs.ts';
import { defineRule, type Finding } from '../../../base/rulebook/rule.ts';
import { partyIn, referredId } from '../../../base/wire/common.ts';
import { operators } from '../../../base/world/operator.ts';
import type { Line } from '../lines.ts';
import { ORDER_SPECIFICATION } from '../codecs.ts';
import { post, type Placing, type Topic } from './binding.ts';
import { ownerOf } from './questions.ts';

/** `name` is the right one, if there is any. */
const wrongName = (pointer: string, name: string | undefined): Finding => ({
  pointer: `${pointer}/name`,
  hint: name === undefined ? 'Leave name out.' : `Send ${JSON.stringify(name)}, or leave name out.`,
});

// In each of these, what does not exist is another rule's to report.

function checkSpecification({ body: { productOrderSpecification: sent }, policy }: Placing): Finding[] {
  const names = policy.orderRules.specificationNames;
  if (sent.name === undefined || sent.id !== ORDER_SPECIFICATION || names.includes(sent.name)) return [];
  return [wrongName('/productOrderSpecification', names[0])];
}

const checkOwner = (context: Placing): Finding[] =>
  context.body.relatedParty.flatMap((party, index) => {
    const owner = party.role === 'owner' && party.name !== undefined && context.one(operators, party.id);
    return owner && owner.name !== party.name ? [wrongName(`/relatedParty/${index}`, owner.name)] : [];
  });

const checkRelated = ({ sent }: Line, context: Placing): Finding[] =>
  (sent.product.productRelationship ?? []).flatMap(({ product: named }, index) => {
    const installed = named.name !== undefined && context.one(products, referredId(named));
    // Another operator's product keeps its name to itself.
    const isOwn = installed && partyIn(installed.relatedParty, 'owner') === ownerOf(context.body);
    return isOwn && installed.name !== named.name
      ? [wrongName(`/product/productRelationship/${index}/product`, installed.name)]
      : [];
  });

const nameRule = (id: string, summary: string) => defineRule(id, 'Błąd funkcjonalny', summary, { assumed: true });

export const names: Topic = {
  post: [
    post.onRequest(nameRule('OrderOwnerName', "The owner's name, if given, is the operator's."), checkOwner),
    post.onRequest(
      nameRule('OrderSpecificationName', "The order specification's name, if given, is the right one."),
      checkSpecification,
    ),
    post.onItem(
      nameRule('RelatedProductName', "A related product's name, if given, is the inventory's."),
      checkRelated,
    ),
  ],
};
