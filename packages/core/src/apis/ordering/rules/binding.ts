// What the topics share: the sheet's product types and conditions, and the two ways to bind a rule on each operation.
import { binder, type Binding, type Condition } from '../../../base/rulebook/rule.ts';
import type { RuleContext } from '../../../base/rulebook/context.ts';
import type { Line, SentLine } from '../lines.ts';
import type { Order, OrderRequest } from '../codecs.ts';
import { movesState, type OrderPatch } from '../patch.ts';

export type Placing = RuleContext<OrderRequest>;
export type Patching = RuleContext<OrderPatch, Order>;

export const post = binder<Placing, Line>();
export const patch = binder<Patching, SentLine>();

/** One topic's rows of the sheet. */
export interface Topic {
  post?: readonly Binding<Placing, Line>[];
  patch?: readonly Binding<Patching, SentLine>[];
}

/** The start of many messages. */
export const FOR_LINE = 'Dla przedmiotu zamówienia <orderItem.id>';

export const SERVICES = ['PRODUCT', 'VLAN_BROADBAND'];
export const HARDWARE = ['DEVICE', 'EQUIPMENT'];
/** What a technician brings. */
export const GOODS = [...HARDWARE, 'ONE_TIME_PRODUCT'];
/** The types that the sheet lists one by one: all but ADDON. */
export const LISTED_TYPES = [...SERVICES, ...GOODS, 'VLAN_VAS', 'ADDITIONALTASK'];
export const listedBut = (type: string): string[] => LISTED_TYPES.filter((each) => each !== type);

export const both = <S, I>(first: Condition<S, I>, second: Condition<S, I>): Condition<S, I> => ({
  text: `${first.text}, and ${second.text}`,
  holds: (context, item) => first.holds(context, item) && second.holds(context, item),
});

export const actionIs = (...actions: string[]): Condition<unknown, SentLine> => ({
  text: `the line's action is ${actions.join(' or ')}`,
  holds: (_context, { sent }) => actions.includes(sent.action ?? ''),
});

export const added = actionIs('add');

export const keepsState: Condition<Patching> = {
  text: 'the patch leaves the state as it is',
  holds: (context) => context.body.state === undefined || !movesState(context.current, context.body),
};

export const changesState: Condition<Patching> = {
  text: 'the patch changes the state',
  holds: (context) => !keepsState.holds(context, undefined),
};

export const resumes: Condition<Patching> = {
  text: 'the patch changes the state to inprogress',
  holds: (context) => context.body.state === 'inprogress' && changesState.holds(context, undefined),
};

/** For the many rows about changing an open order. */
export const inFlight = { when: keepsState };
