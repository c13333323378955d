// Which speeds a technology supports, and which technologies a device supports.
import { isFaster } from '../../../base/wire/speed.ts';
import type { FactReader } from '../../../base/rulebook/facts.ts';
import { valueOf } from '../../../base/wire/common.ts';
import { operators } from '../../../base/world/operator.ts';
import type { Line } from '../lines.ts';
import { linkChangedBy } from '../link.ts';

/** Returns whether a technology supports a speed option. A technology that the policy does not list supports none. */
export const supportsSpeed = ({ policy }: FactReader, technology: string, option: string): boolean =>
  Object.entries(policy.orderRules.fastestOption).some(
    ([name, fastest]) => name === technology && !isFaster(option, fastest),
  );

export const technologiesFor = (facts: FactReader, option: string): string[] =>
  Object.keys(facts.policy.orderRules.fastestOption).filter((technology) => supportsSpeed(facts, technology, option));

/** Returns the link's technology before the order. */
export const presentTechnology = (lines: readonly Line[], facts: FactReader): string | undefined =>
  valueOf(linkChangedBy(lines, facts)?.characteristic, 'technology');

/** Returns the link's technology after the order. */
export function finalTechnology(lines: readonly Line[], facts: FactReader): string | undefined {
  const access = lines.find(({ specification, sent }) => specification === 'ACCESS' && sent.action !== 'delete');
  return valueOf(access?.product.characteristic, 'technology') ?? presentTechnology(lines, facts);
}

/** Returns the device models of one specification that are configured for an operator. */
export const modelsOf = (facts: FactReader, operator: string | undefined, specification: string) =>
  (facts.one(operators, operator ?? '')?.deviceModels ?? []).filter((model) => model.specification === specification);
