// Validators that the sheet binds to several APIs. Each API binds them itself.
import { filterMap } from '../lists.ts';
import { quote } from '../wire/json.ts';
import { operators } from '../world/operator.ts';
import type { RuleContext } from './context.ts';
import { defineRule, type Findings } from './rule.ts';

export const recipientExists = defineRule(
  'ValidateRecipientExists',
  'Brak danych biorcy.',
  'The party in the role owner is an active operator, and is the sender.',
);

export function checkRecipient(
  context: RuleContext<{ relatedParty?: readonly { role?: string; id?: string }[] }>,
): Findings {
  const parties = context.body.relatedParty ?? [];
  const owners = filterMap(
    parties,
    ({ role, id }, index) => role === 'owner' && { id, pointer: `/relatedParty/${index}/id` },
  );
  if (owners.length === 0)
    return { pointer: '/relatedParty', hint: 'Add your operator as a party with "role": "owner".' };
  const { sender } = context;
  const unexpected = owners.find(({ id }) => id !== sender);
  if (unexpected) {
    return {
      pointer: unexpected.pointer,
      hint: `The owner must be the sender, ${quote(sender)}, not ${quote(unexpected.id)}.`,
    };
  }
  if (context.one(operators, sender)?.active) return undefined;
  return owners.map(({ pointer }) => ({ pointer, hint: `Operator ${quote(sender)} is unknown or not active.` }));
}

export const possibleFields = defineRule(
  'ValidatePossibleFields',
  'Atrybut channel jest niedopuszczalny przy wywoływanej operacji',
  'The request has no channel.',
);

export const checkNoChannel = ({ body }: RuleContext<object>): Findings =>
  'channel' in body &&
  body.channel !== undefined && { pointer: '/channel', hint: 'Remove channel: the service fills it in.' };

/** This rule is not in the specification. Many small patches could otherwise add notes and lines without limit. */
export const withinLimits = defineRule(
  'ResourceWithinLimits',
  'Błąd funkcjonalny',
  'The patch does not make the resource grow past the limits on its lists and its size.',
  { assumed: true },
);
