// Rules on optional names. The specification's field tables say that they are validated, but the validator sheet has no
// validator for them.
import { filterMap } from '../../../base/lists.ts';
import type { FactReader } from '../../../base/rulebook/facts.ts';
import { defineWarning, type Finding } from '../../../base/rulebook/rule.ts';
import { partyIn, referredId } from '../../../base/wire/common.ts';
import { operators } from '../../../base/world/operator.ts';
import { products } from '../../inventory/codecs.ts';
import { ORDER_SPECIFICATION, type OrderRequest } from '../codecs.ts';
import type { SentLine } from '../lines.ts';
import { ownerOf } from '../process.ts';
import { inFlight, ownRule, patch, post, type PostContext, type RuleGroup } from './binding.ts';

/** Returns the finding for a wrong name. `name` is the correct name, if there is one. */
const wrongName = (pointer: string, name: string | undefined): Finding => ({
  pointer: `${pointer}/name`,
  hint: name === undefined ? 'Leave name out.' : `Send ${JSON.stringify(name)}, or leave name out.`,
});

// These checks skip a reference to something that does not exist, because another rule reports it.

function checkSpecification({ body: { productOrderSpecification: sent }, policy }: PostContext): Finding[] {
  const names = policy.orderRules.specificationNames;
  if (sent.name === undefined || sent.id !== ORDER_SPECIFICATION || names.includes(sent.name)) return [];
  return [wrongName('/productOrderSpecification', names[0])];
}

const checkOwner = (context: PostContext): Finding[] =>
  filterMap(context.body.relatedParty, (party, index) => {
    const owner = party.role === 'owner' && party.name !== undefined && context.one(operators, party.id);
    return owner && owner.name !== party.name && wrongName(`/relatedParty/${index}`, owner.name);
  });

/** `orderOf` is called only for a relation that has a name, so that other lines need no facts. */
const checkRelated = ({ sent }: SentLine, context: FactReader, orderOf: () => OrderRequest): Finding[] =>
  filterMap(sent.product?.productRelationship ?? [], ({ product: named }, index) => {
    const installed = named.name !== undefined && context.one(products, referredId(named));
    // The hint must not reveal the name of another operator's product.
    const isOwn = installed && partyIn(installed.relatedParty, 'owner') === ownerOf(orderOf());
    return (
      isOwn &&
      installed.name !== named.name &&
      wrongName(`/product/productRelationship/${index}/product`, installed.name)
    );
  });

export const names: RuleGroup = {
  post: [
    post.onRequest(ownRule('OrderOwnerName', "The owner's name, if given, is the operator's."), checkOwner),
    post.onRequest(
      ownRule('OrderSpecificationName', "The order specification's name, if given, is the right one."),
      checkSpecification,
    ),
    post.onItem(
      ownRule('RelatedProductName', "A related product's name, if given, is the inventory's."),
      (line, context) => checkRelated(line, context, () => context.body),
    ),
  ],
  patch: [
    patch.onItem(
      defineWarning(
        'RelatedProductNameInChange',
        'Błąd funkcjonalny',
        "In a change too, a related product's name is the inventory's.",
      ),
      (line, context) => checkRelated(line, context, () => context.current),
      inFlight,
    ),
  ],
};
