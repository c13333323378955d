// What makes a link impossible: a speed that its technology or its ONT cannot carry, two ONTs, or no broadband.
import type { RuleContext } from '../../base/rulebook/context.ts';
import type { FactReader } from '../../base/rulebook/facts.ts';
import { downloadSpeed, isFaster } from '../../base/wire/speed.ts';
import { operators } from '../../base/world/operator.ts';
import { isAccess, isOnt, ontsOf, type Link, type LinkProduct, type Outcome } from './outcome.ts';

/** Returns whether a technology supports a speed option. A technology that the policy does not list supports none. */
export function supportsSpeed({ policy }: FactReader, technology: string, option: string): boolean {
  const fastest: Readonly<Record<string, string>> = policy.orderRules.fastestOption;
  return Object.hasOwn(fastest, technology) && !isFaster(option, fastest[technology] ?? '');
}

export const technologiesFor = (facts: FactReader, option: string): string[] =>
  Object.keys(facts.policy.orderRules.fastestOption).filter((technology) => supportsSpeed(facts, technology, option));

export function everyOntCarries({ policy }: FactReader, option: string): boolean {
  const speed = downloadSpeed(option);
  return !Object.values(policy.orderRules.fastestOption).some((fastest) => speed > downloadSpeed(fastest));
}

/** Returns the device models of one specification that are configured for an operator. */
export const modelsOf = (facts: FactReader, operator: string | undefined, specification: string) =>
  (facts.one(operators, operator ?? '')?.deviceModels ?? []).filter((model) => model.specification === specification);

/** Returns the technologies in which a CPE can act as the ONT, or undefined if the owner has no such model. */
export function technologiesOfModel(facts: FactReader, owner: string | undefined, device: LinkProduct) {
  if (device.specification === 'ACCESS_TERMINAL') return undefined;
  const model = modelsOf(facts, owner, device.specification).find(
    ({ modelCode }) => modelCode === device.values.modelCode,
  );
  return model && (model.ontTechnologies ?? []);
}

/** Returns the link's ONT if it cannot carry the speed option. A new ONT suits the link that it is fitted on. */
export function ontTooSlow(facts: FactReader, owner: string | undefined, link: Link, option: string) {
  if (everyOntCarries(facts, option)) return undefined;
  return ontsOf(link).find((ont) => {
    const technologies = technologiesOfModel(facts, owner, ont) ?? (ont.ontTechnology && [ont.ontTechnology]);
    return technologies && !technologies.some((technology) => supportsSpeed(facts, technology, option));
  });
}

export const deviceName = (device: LinkProduct): string =>
  isAccess(device) ? 'the one that the donor used' : (device.values.modelCode ?? device.specification);

export interface LinkFault {
  /** A sentence that says what the link would be. */
  reason: string;
  /** The products that cause it. */
  products: readonly LinkProduct[];
  /** The validator that refuses the usual way to this fault. */
  validator?: string;
}

function* faultsOf(facts: FactReader, owner: string | undefined, link: Link): Generator<LinkFault> {
  const { technology, products } = link;
  const onts = products.filter(isOnt);
  if (onts.length > 1) {
    const mixed = new Set(onts.map(({ specification }) => specification)).size === onts.length;
    const reason = `The link would have ${onts.length} ONTs.`;
    yield { reason, products: onts, validator: mixed ? 'ValidateONTPRM2' : undefined };
  }
  for (const ont of onts) {
    const technologies = technologiesOfModel(facts, owner, ont);
    if (technology === undefined || !technologies || technologies.includes(technology)) continue;
    const reason = `${deviceName(ont)} cannot act as the ONT in ${technology}.`;
    yield { reason, products: [ont], validator: ont.installed ? 'ValidateTechnologyVsCpe' : 'ValidateProductOa' };
  }
  const broadband = products.filter(({ productType }) => productType === 'VLAN_BROADBAND');
  if (broadband.length === 0) {
    const reason = 'The link would have no broadband product.';
    yield {
      reason,
      products,
      validator: link.products.some(({ installed }) => installed)
        ? 'ValidateAllDeletedProductsExists'
        : 'ValidateRequestedProductsExist2',
    };
  }
  for (const service of broadband) {
    const option = service.values.serviceOption;
    if (option === undefined) continue;
    if (technology !== undefined && !supportsSpeed(facts, technology, option)) {
      const reason = `The link would have ${option}, which ${technology} cannot carry.`;
      yield { reason, products: [service], validator: 'ValidateOptionVsTechnology' };
      continue;
    }
    const ont = ontTooSlow(facts, owner, link, option);
    if (!ont) continue;
    const reason = `The link would have ${option}, which its ONT, ${deviceName(ont)}, cannot carry.`;
    yield { reason, products: [service, ont], validator: 'ValidateAccessTerminal' };
  }
}

/**
 * Returns the faults that a change brings to its links. A fault that a link already has does not count, and neither
 * does one whose validator the user has relaxed.
 */
export const newLinkFaults = (context: RuleContext, owner: string | undefined, { links }: Outcome): LinkFault[] =>
  links.flatMap((link) =>
    [...faultsOf(context, owner, link)].filter(
      ({ reason, validator }) =>
        (validator === undefined || context.levelOf({ id: validator }) === 'error') &&
        !(link.before && [...faultsOf(context, owner, link.before)].some((old) => old.reason === reason)),
    ),
  );
