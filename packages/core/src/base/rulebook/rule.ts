import type { ProductType } from '../../apis/catalog/catalog.ts';
import type { RuleContext } from './context.ts';

/** A rule's data. Its checks are attached by bindings, so one rule can serve several operations. */
export interface Rule {
  /** The sheet's name, which starts with `Validate`; or ours, for a check that the text gives only a code. */
  id: string;
  status: number;
  code: number;
  /** The Polish texts, with the sheet's placeholders. Most rules have one. */
  messages: readonly [string, ...string[]];
  /** What the rule demands, in English. */
  summary: string;
  /** The rule's cause is our guess. */
  assumed: boolean;
  /** Its findings are warnings, unless `strict` is set. */
  warning?: true;
}

export const defineRule = (
  id: string,
  message: string | readonly [string, ...string[]],
  summary: string,
  { status = 422, code = 1, assumed = false } = {},
): Rule => ({ id, status, code, messages: typeof message === 'string' ? [message] : message, summary, assumed });

/**
 * Defines a demand for which the specification names no answer. A request that breaks it is accepted with a warning.
 * With `strict` it is refused with this status and code, which are assumed. In formal verification, `code` is the rejection's.
 * @example
 * const slotOffered = defineWarning('SlotOffered', 'Błąd funkcjonalny', 'A search has offered the slot.', { code: 120 });
 */
export const defineWarning = (
  id: string,
  message: string | readonly [string, ...string[]],
  summary: string,
  { status = 422, code = 1 } = {},
): Rule =>
  // A spread would give each warning a hidden class of its own, which slows down the runner.
  Object.assign(defineRule(id, message, summary, { status, code, assumed: true }), { warning: true } as const);

/** What a check found wrong. */
export interface Finding {
  /** From the item, if the check runs for each item; else from the body's root. */
  pointer: string;
  /** The fault is outside the item, so the pointer starts at the body's root. */
  fromRoot?: boolean;
  /** What to change, in English. */
  hint: string;
  /** Which of the rule's messages, counted from 1 as in the sheet. */
  variant?: number;
  /** Fill the message's placeholders in order. The item's id is filled in without being listed. */
  values?: readonly string[];
  assumed?: boolean;
}

/** `undefined` or `false` means that the check passed. */
export type Findings = Finding | readonly Finding[] | undefined | false;

/** A part of a request that rules run on one by one: an order's line, a qualification's item. */
export interface Item {
  id: string;
  pointer: string;
  /** Undefined if the catalog does not know the product. */
  productType: ProductType | undefined;
}

export const isOfType = ({ productType }: Pick<Item, 'productType'>, types: readonly ProductType[]): boolean =>
  productType !== undefined && types.some((type) => type === productType);

export interface Condition<S, I = unknown> {
  /** In English, for the rule reference. */
  text: string;
  holds(context: S, item: I): boolean;
}

/** Runs a rule on one operation. It stands for one row of the sheet for each of its product types. */
export interface Binding<S = RuleContext, I extends Item = Item> {
  rule: Rule;
  scope: 'request' | 'item';
  /** Default: any type. A check on the whole request runs if at least one item has one of these types. */
  productTypes?: readonly ProductType[];
  when?: Condition<S, I>;
  /** The user wrote it, so it may need a fact that the simulator does not have. */
  isCustom?: boolean;
  check(context: S, items: readonly I[], item: I): Findings;
}

/** Makes the two kinds of binding for one operation's types. */
export function binder<S, I extends Item = Item>() {
  return {
    onRequest: (
      rule: Rule,
      check: (context: S, items: readonly I[]) => Findings,
      { productTypes, when }: { productTypes?: readonly ProductType[]; when?: Condition<S> } = {},
    ): Binding<S, I> => ({ rule, scope: 'request', productTypes, when, check }),
    onItem: (
      rule: Rule,
      check: (item: I, context: S, items: readonly I[]) => Findings,
      { productTypes, when }: { productTypes?: readonly ProductType[]; when?: Condition<S, I> } = {},
    ): Binding<S, I> => ({
      rule,
      scope: 'item',
      productTypes,
      when,
      check: (context, items, item) => check(item, context, items),
    }),
  };
}
