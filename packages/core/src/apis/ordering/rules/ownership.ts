// Rules on whose installed products an order may refer to: the owner's or, in a migration, the donor's.
import { defineRule, type Findings } from '../../../base/rulebook/rule.ts';
import { partyIn, referredId } from '../../../base/wire/common.ts';
import { quote } from '../../../base/wire/json.ts';
import { operators } from '../../../base/world/operator.ts';
import { checkRelatedProductsAreOwn } from '../../catalog/relation-checks.ts';
import { products, withDependants, type Product } from '../../inventory/codecs.ts';
import type { Line } from '../lines.ts';
import { addedAccess, migratedLink, migratedLinkId } from '../link.ts';
import { migrates, ownerOf } from '../process.ts';
import { LISTED_TYPES, post, type PostContext, type RuleGroup } from './binding.ts';
import { lineValuePointer, lineValue } from './order-queries.ts';

const holderOf = (product: Product | undefined) =>
  product?.status === 'active' ? partyIn(product.relatedParty, 'owner') : undefined;

function atLinkId(lines: readonly Line[]): string {
  const access = addedAccess(lines);
  return access ? access.pointer + lineValuePointer(access, 'linkId') : '/orderItem';
}

function checkDonor(context: PostContext): Findings {
  if (!migrates(context.body)) return undefined;
  const index = context.body.relatedParty.findIndex(({ role }) => role === 'donor');
  const party = context.body.relatedParty[index];
  if (party?.role !== 'donor')
    return { pointer: '/relatedParty', hint: 'Add the operator who has the line now, with "role": "donor".' };
  const donor = context.one(operators, party.id);
  if (!donor?.active)
    return { pointer: `/relatedParty/${index}/id`, hint: `Operator ${quote(party.id)} is unknown or not active.` };
  return (
    (party.name ?? donor.name) !== donor.name && {
      pointer: `/relatedParty/${index}/name`,
      hint: `Send ${JSON.stringify(donor.name)}, or leave name out.`,
    }
  );
}

function checkOneHolder(context: PostContext, lines: readonly Line[]): Findings {
  const link = migrates(context.body) ? migratedLink(lines, context) : undefined;
  const stray = link && withDependants(context, link).find((product) => holderOf(product) !== holderOf(link));
  return (
    stray && {
      pointer: atLinkId(lines),
      hint: `Product ${stray.id} does not belong to the link's operator, so the link cannot be migrated.`,
    }
  );
}

function checkDonorsProduct(line: Line, context: PostContext, lines: readonly Line[]): Findings {
  const named = referredId(line.product);
  if (named) {
    // The validator sheet checks only the linkId. Without this check, a migration could change any operator's product.
    const link = migratedLink(lines, context);
    if (link && withDependants(context, link).some(({ id }) => id === named)) return undefined;
    return { pointer: '/product/id', hint: `Product ${quote(named)} is not on the migrated link.`, assumed: true };
  }
  const linkId = line.specification === 'ACCESS' ? lineValue(line, 'linkId') : undefined;
  const donor = partyIn(context.body.relatedParty, 'donor');
  if (!linkId || donor === undefined) return undefined;
  if (holderOf(migratedLink([line], context)) === donor) return undefined;
  return { pointer: lineValuePointer(line, 'linkId'), hint: `${quote(linkId)} is not an active link of the donor.` };
}

function checkOwnersProduct(line: Line, context: PostContext): Findings {
  const [named, owner] = [referredId(line.product), ownerOf(context.body)];
  if (owner === undefined) return undefined;
  if (named && holderOf(context.one(products, named)) !== owner)
    return { pointer: '/product/id', hint: `Product ${quote(named)} is not an active product of the owner.` };
  return checkRelatedProductsAreOwn(line, context, owner);
}

export const ownership: RuleGroup = {
  post: [
    post.onRequest(
      defineRule(
        'ValidateDonorExists',
        'Błędne dane Dawcy',
        'A migration names an active operator as the donor, and by its right name if it gives one.',
      ),
      checkDonor,
    ),
    post.onRequest(
      defineRule(
        'ValidateBasketId',
        'Brak id łącza na zamówieniu - wymagane jest linkId przekazane jako charakterystyka produktu o specyfikacji ACCESS będącego przedmiotem zamówienia',
        'A migration adds ACCESS, with the characteristic linkId.',
      ),
      ({ body }, lines) =>
        migrates(body) &&
        !migratedLinkId(lines) && {
          pointer: atLinkId(lines),
          hint: 'Add ACCESS with the linkId to take over. A qualification gives it as activeLinkId.',
        },
    ),
    post.onItem(
      defineRule(
        'ValidateExistingProductStatusAndOwnership',
        'Wskazany w ramach elementu zamówienia <orderItem.id> istniejący produkt nie jest aktywny lub nie należy do wskazanego OA.',
        "An installed product that a line names is active and is the owner's. A migrated link is active and is the donor's.",
      ),
      (line, context, lines) =>
        migrates(context.body) ? checkDonorsProduct(line, context, lines) : checkOwnersProduct(line, context),
      { productTypes: LISTED_TYPES },
    ),
    post.onRequest(
      defineRule(
        'ValidateAllMigratedProducts',
        'Migrowane produkty nie należą do jednego OA',
        "All the products on a migrated link are one operator's.",
      ),
      checkOneHolder,
    ),
  ],
};
