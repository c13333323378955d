// What the groups of order rules share: the validator sheet's product types and conditions, and the binders for POST
// and PATCH.
import type { RuleContext } from '../../../base/rulebook/context.ts';
import { binder, defineRule, type Binding, type Condition, type Rule } from '../../../base/rulebook/rule.ts';
import type { ProductType } from '../../catalog/catalog.ts';
import type { Order, OrderPatch, OrderRequest } from '../codecs.ts';
import type { Line, SentLine } from '../lines.ts';
import { movesState } from '../patch.ts';

export type PostContext = RuleContext<OrderRequest>;
export type PatchContext = RuleContext<OrderPatch, Order>;

export const post = binder<PostContext, Line>();
export const patch = binder<PatchContext, SentLine>();

/** The rows of the validator sheet that concern one subject, by HTTP method. */
export interface RuleGroup {
  post?: readonly Binding<PostContext, Line>[];
  patch?: readonly Binding<PatchContext, SentLine>[];
}

/** The opening words of many messages about one line. */
export const FOR_LINE = 'Dla przedmiotu zamówienia <orderItem.id>';

/** Defines a rule that the validator sheet lacks. It refuses with the general functional error, which is assumed. */
export const ownRule = (id: string, summary: string): Rule =>
  defineRule(id, 'Błąd funkcjonalny', summary, { assumed: true });

export const SERVICES: readonly ProductType[] = ['PRODUCT', 'VLAN_BROADBAND'];
export const HARDWARE: readonly ProductType[] = ['DEVICE', 'EQUIPMENT'];
/** The product types that a technician delivers. */
export const DELIVERED_TYPES: readonly ProductType[] = [...HARDWARE, 'ONE_TIME_PRODUCT'];
/** The product types that the validator sheet lists by name: all except ADDON. */
export const LISTED_TYPES: readonly ProductType[] = [...SERVICES, ...DELIVERED_TYPES, 'VLAN_VAS', 'ADDITIONALTASK'];
export const listedExcept = (type: ProductType): ProductType[] => LISTED_TYPES.filter((each) => each !== type);

export const both = <S, I>(first: Condition<S, I>, second: Condition<S, I>): Condition<S, I> => ({
  text: `${first.text}, and ${second.text}`,
  holds: (context, item) => first.holds(context, item) && second.holds(context, item),
});

export type LineAction = Line['sent']['action'];

export const actionIs = (...actions: LineAction[]): Condition<unknown, SentLine> => ({
  text: `the line's action is ${actions.join(' or ')}`,
  holds: (_context, { sent }) => actions.some((action) => action === sent.action),
});

export const added = actionIs('add');

export const keepsState: Condition<PatchContext> = {
  text: 'the patch leaves the state as it is',
  holds: (context) => context.body.state === undefined || !movesState(context.current, context.body),
};

export const changesState: Condition<PatchContext> = {
  text: 'the patch changes the state',
  holds: (context) => !keepsState.holds(context, undefined),
};

export const resumes: Condition<PatchContext> = {
  text: 'the patch changes the state to inprogress',
  holds: (context) => context.body.state === 'inprogress' && changesState.holds(context, undefined),
};

/** The binding options of a rule that applies to a patch that changes an open order's content, not its state. */
export const inFlight = { when: keepsState };
