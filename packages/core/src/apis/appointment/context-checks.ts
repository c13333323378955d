// Checks of who wants a visit, where, and for what.
import { toInstant } from '../../base/calendar/time.ts';
import type { RuleContext } from '../../base/rulebook/context.ts';
import type { Finding, Findings } from '../../base/rulebook/rule.ts';
import { partyIn, referredId, valueOf } from '../../base/wire/common.ts';
import { quote } from '../../base/wire/json.ts';
import { buildingAt } from '../../base/world/building.ts';
import { operators } from '../../base/world/operator.ts';
import { fibreTechnologies } from '../catalog/characteristics.ts';
import { linksAt, products as inventory, withDependants } from '../inventory/codecs.ts';
import { appointmentIdOf, isOpen, orders, ordersAt, ordersNaming } from '../ordering/codecs.ts';
import {
  appointments,
  FUTURE_ORDER,
  isFutureOrder,
  isOrderReference,
  orderNamedBy,
  ownerOf,
  type VisitContext,
} from './codecs.ts';

type VisitRuleContext = RuleContext<VisitContext>;

export function checkOperator(context: VisitRuleContext): Findings {
  const { sender, body } = context;
  const index = body.relatedParty.findIndex((party) => referredId(party) !== sender);
  if (index >= 0)
    return { pointer: `/relatedParty/${index}/id`, hint: `The party must be the sender, ${quote(sender)}.` };
  return (
    !context.one(operators, sender)?.active && {
      pointer: '/relatedParty/0/id',
      hint: `Operator ${quote(sender)} is unknown or not active.`,
      assumed: true,
    }
  );
}

function productsOf(context: VisitRuleContext) {
  return context.body.relatedEntity.flatMap((entity, index) => {
    if (isOrderReference(entity)) return [];
    const specification = entity.productSpecification?.id ?? '';
    // The specification's examples write DATA for any broadband product.
    const broadband = specification === 'DATA' || context.productTypeOf(specification) === 'VLAN_BROADBAND';
    return [{ entity, specification, broadband, pointer: `/relatedEntity/${index}` }];
  });
}

export function checkProducts(context: VisitRuleContext): Findings {
  const products = productsOf(context);
  const findings: Finding[] = [];
  for (const { entity, specification, pointer } of products) {
    const technology = valueOf(entity.characteristic, 'technology');
    if (specification === '')
      findings.push({
        pointer,
        hint: 'Give a product with its productSpecification.id, or a ProductOrder.',
        assumed: false,
      });
    else if ((entity.role ?? 'requiredProductSpecification') !== 'requiredProductSpecification') {
      findings.push({
        pointer: `${pointer}/role`,
        hint: 'The role of a product is "requiredProductSpecification".',
        assumed: false,
      });
    } else if (specification === 'ACCESS' && technology === undefined) {
      findings.push({
        pointer: `${pointer}/characteristic`,
        hint: 'Give ACCESS its technology characteristic.',
        assumed: false,
      });
    } else if (specification === 'ACCESS') {
      const known = fibreTechnologies(context.catalog);
      if (known && !known.includes(technology ?? ''))
        findings.push({ pointer: `${pointer}/characteristic`, hint: `The technology must be ${known.join(' or ')}.` });
    }
  }
  const lacks = (what: string, assumed: boolean) =>
    findings.push({ pointer: '/relatedEntity', hint: `Add one product of ${what}.`, assumed });
  if (!products.some(({ specification }) => specification === 'ACCESS')) lacks('the specification ACCESS', false);
  if (!products.some(({ broadband }) => broadband)) {
    // A specification that the built-in catalog lacks might be broadband in the real one.
    const hasUnknownProduct = products.some(
      ({ specification }) => specification !== '' && !context.productTypeOf(specification),
    );
    lacks('a VLAN_BROADBAND specification, such as BITSTREAML2', hasUnknownProduct && context.catalog.assumed);
  }
  return findings;
}

export function checkProductCount(context: VisitRuleContext): Findings {
  const products = productsOf(context);
  const twice =
    products.filter(({ specification }) => specification === 'ACCESS')[1] ??
    products.filter(({ broadband }) => broadband)[1];
  const extra =
    twice ??
    (products.length > 2
      ? products.find(({ specification, broadband }) => specification !== 'ACCESS' && !broadband)
      : undefined);
  return extra && { pointer: extra.pointer, hint: 'Give just one ACCESS and one broadband product.', assumed: !twice };
}

export const checkNamedOrder = (context: VisitRuleContext): Findings =>
  context.body.relatedEntity.flatMap((entity, index) => {
    if (!isOrderReference(entity)) return [];
    if (isFutureOrder(entity))
      return [
        {
          pointer: `/relatedEntity/${index}/role`,
          hint: `There is no role "${FUTURE_ORDER}". A first visit names no order.`,
        },
      ];
    const order = context.one(orders, referredId(entity));
    if (order && isOpen(order) && partyIn(order.relatedParty, 'owner') === ownerOf(context.body)) return [];
    return [
      {
        pointer: `/relatedEntity/${index}/id`,
        hint: `You have no open order ${quote(referredId(entity))}. A first visit names no order.`,
      },
    ];
  });

/** Checks a booking that names no order: it must not be at the place of an open order that has had a visit. */
export function checkNoOrderAwaitsVisit(context: VisitRuleContext): Findings {
  const { body } = context;
  const installed = context.all(inventory, linksAt(body.place.id)).flatMap((link) => withDependants(context, link));
  const order = [ordersAt(body.place.id), ...installed.map(({ id }) => ordersNaming(id))]
    .flatMap((key) => context.all(orders, key))
    .find(
      (each) =>
        isOpen(each) && partyIn(each.relatedParty, 'owner') === ownerOf(body) && appointmentIdOf(each) !== undefined,
    );
  return (
    order && {
      pointer: '/relatedEntity',
      hint: `Your order ${order.id} is open at this place. If the visit is for it, add a reference to that ProductOrder.`,
    }
  );
}

export function checkOrderNotUnderWay(context: VisitRuleContext): Findings {
  const orderId = orderNamedBy(context.body);
  const order = orderId === undefined ? undefined : context.one(orders, orderId);
  if (order?.state !== 'inprogress' || partyIn(order.relatedParty, 'owner') !== ownerOf(context.body)) return undefined;
  const visit = context.one(appointments, appointmentIdOf(order) ?? '');
  return (
    visit?.status === 'confirmed' &&
    toInstant(visit.validFor.startDateTime) <= context.now && {
      pointer: '/relatedEntity',
      hint: "The order's visit is under way. Book another once it has failed.",
    }
  );
}

export const checkPlace = (context: VisitRuleContext): Findings =>
  !buildingAt(context, context.body.place.id) && {
    pointer: '/place/id',
    hint: 'The address base has no such place. Qualify it first.',
  };
