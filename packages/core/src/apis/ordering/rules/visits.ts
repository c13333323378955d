// Rules on which lines must name the technician's visit, and which must not.
import { defineRule, isOfType, type Condition, type Findings } from '../../../base/rulebook/rule.ts';
import { referredId } from '../../../base/wire/common.ts';
import { quote } from '../../../base/wire/json.ts';
import { appointmentIdOf, type OrderRequest } from '../codecs.ts';
import type { DeactivationType } from '../dictionaries.ts';
import { linesIn, type Line, type SentLine } from '../lines.ts';
import { hasCategory, isVisitImpossible, liveLines, migrates, orderValue, stageOf } from '../process.ts';
import {
  added,
  both,
  DELIVERED_TYPES,
  FOR_LINE,
  HARDWARE,
  ownRule,
  patch,
  post,
  resumes,
  type PatchContext,
  type PostContext,
  type RuleGroup,
} from './binding.ts';
import {
  adds,
  deletes,
  disconnects,
  keepsAccess,
  lineValue,
  orderValuePointer,
  replacementsOf,
  storedLine,
} from './order-queries.ts';

const oneVisit = defineRule(
  'ValidateAppointmentIdConsistency',
  'Niezgodne wartości ID umówienia',
  'All lines that name a visit name the same one.',
);
const needed = defineRule(
  'ValidateAppointmentIdExists',
  'Brak identyfikatora umówienia dla przedmiotu zamówienia <orderItem.id>',
  'A line that a technician must carry out names the visit, unless appointmentImpossible is true.',
);
const forbidden = defineRule(
  'ValidateAppointmentIdNotExists',
  `${FOR_LINE} nie może wystąpić identyfikator umówienia`,
  'A line that needs no technician names no visit: a modified service, deliveryType NONE, or a deletion that is no swap.',
);

function checkOneVisit(_: unknown, lines: readonly SentLine[]): Findings {
  const named = lines
    .map(({ pointer, sent }) => sent.appointment && { pointer, id: referredId(sent.appointment) })
    .filter((visit) => visit !== undefined);
  return named
    .filter(({ id }) => id !== named[0]?.id)
    .map(({ pointer }) => ({
      pointer: `${pointer}/appointment`,
      hint: `An order has one visit, and an earlier line names ${quote(named[0]?.id)}.`,
    }));
}

const isSelfDelivered = (line: Line) => lineValue(line, 'deliveryType') === 'NONE';
const isSwappedOut = (line: Line, lines: readonly Line[]) =>
  deletes(line) && isOfType(line, DELIVERED_TYPES) && replacementsOf(line, lines).length > 0;

const needsTechnician = (line: Line, order: OrderRequest) =>
  !isVisitImpossible(order) && (!isSelfDelivered(line) || lineValue(line, 'technology') !== undefined);

const checkNeeded = (line: Line, { body }: PostContext, lines: readonly Line[]): Findings =>
  !line.sent.appointment &&
  needsTechnician(line, body) &&
  (!deletes(line) || isSwappedOut(line, lines)) && {
    pointer: '/appointment',
    hint: `${line.specification} needs a technician: book a visit and name it here.${line.productType === 'ADDITIONALTASK' ? '' : ' If no technician brings it, set its deliveryType to NONE.'}`,
  };

const storedLines = (context: PatchContext) => linesIn(context, context.current.orderItem);

function checkNeededOnResume(line: SentLine, context: PatchContext): Findings {
  const stored = line.sent.appointment ? undefined : storedLine(line, context);
  return (
    stored &&
    needsTechnician(stored, context.current) &&
    (adds(stored) || isSwappedOut(stored, storedLines(context))) && {
      pointer: '/appointment',
      hint: `${stored.specification} needs a technician: name the visit on this line.`,
    }
  );
}

/**
 * Checks that an order resumes with a new visit after an RTN. The validator sheet checks only the lines that are sent,
 * so it misses a patch that omits every line that needs a visit.
 */
function checkResumedVisit(context: PatchContext, lines: readonly SentLine[]): Findings {
  if (lines.length === 0 || lines.some(({ sent }) => sent.appointment)) return undefined;
  const { current } = context;
  const needsOne = liveLines(current).some(({ action, appointment }) => action === 'add' && appointment);
  return (
    needsOne &&
    stageOf(current) === 'pending.rtn' &&
    !lines.some((line) => isCheckedOnResume(line, current) && checkNeededOnResume(line, context)) && {
      pointer: '/orderItem/0/appointment',
      hint: `Visit ${appointmentIdOf(current)} has failed. Book a new one that names this order, and send it on the lines.`,
    }
  );
}

/** Returns whether ValidateAppointmentIdExists runs on this line when the order resumes. */
const isCheckedOnResume = (line: SentLine, order: OrderRequest) =>
  isOfType(line, DELIVERED_TYPES) && (line.productType !== 'DEVICE' || !migrates(order));

/** Returns the reason why an added or deleted line must not name a visit, or undefined if it may. */
function whyNoVisit(line: Line, keepsVisit: boolean): string | undefined {
  if (isSelfDelivered(line)) return 'its deliveryType is NONE';
  return deletes(line) && !keepsVisit
    ? 'a deletion has a visit only if a device is swapped through IS_TARGETED'
    : undefined;
}

const removeVisit = (why: string | undefined | false): Findings =>
  typeof why === 'string' && { pointer: '/appointment', hint: `Remove appointment from this line: ${why}.` };

function checkForbidden(line: Line, _: PostContext, lines: readonly Line[]): Findings {
  if (!line.sent.appointment) return undefined;
  if (line.sent.action === 'modify')
    return removeVisit(!isOfType(line, ['PRODUCT', 'EQUIPMENT']) && `modifying ${line.specification} takes no visit`);
  return removeVisit(
    whyNoVisit(
      line,
      line.productType === 'ONE_TIME_PRODUCT' || (isOfType(line, HARDWARE) && isSwappedOut(line, lines)),
    ),
  );
}

function checkForbiddenOnResume(line: SentLine, context: PatchContext): Findings {
  const stored = line.sent.appointment && storedLine(line, context);
  if (!stored) return undefined;
  if (stored.sent.action === 'modify') return removeVisit('a modify line takes no new visit');
  return removeVisit(whyNoVisit(stored, isSwappedOut(stored, storedLines(context))));
}

/** A withdrawal and an immediate disconnection need neither a visit nor a date. */
const UNDATED_DEACTIVATIONS: readonly DeactivationType[] = ['2', '3'];

function checkVisitOrDate({ body }: PostContext, lines: readonly Line[]): Findings {
  if (disconnects(lines) && UNDATED_DEACTIVATIONS.some((type) => type === orderValue(body, 'deactivationType')))
    return undefined;
  const hasVisit = appointmentIdOf(body) !== undefined;
  if (hasVisit !== (body.requestedCompletionDate !== undefined)) return undefined;
  const hint = hasVisit
    ? 'Remove requestedCompletionDate: the visit sets the date.'
    : 'Add requestedCompletionDate, or name a visit on the lines that need one.';
  return { pointer: '/requestedCompletionDate', hint };
}

const isSimple = <S>(orderOf: (context: S) => OrderRequest): Condition<S> => ({
  text: "the order's additionalCategory is SIMPLE",
  holds: (context) => hasCategory(orderOf(context), 'SIMPLE'),
});

export const visits: RuleGroup = {
  post: [
    post.onRequest(
      defineRule(
        'ValidateAppointmentIdOrRequestedCompletionDateExists',
        'Brak oczekiwanej daty zakończenia realizacji zamówienia lub identyfikatora umówienia lub podano oba parametry.',
        'The order has a visit or a requestedCompletionDate, and not both. A disconnection of type 2 or 3 is exempt.',
      ),
      checkVisitOrDate,
    ),
    post.onRequest(
      defineRule(
        'ValidateAppointmentIdOrAppointmentImpossible',
        'W zamówieniu przesłano jednoczenie id umówienia oraz atrybut „Umówienie niemożliwe”',
        'An order that names a visit does not say that booking one was impossible.',
      ),
      ({ body }) =>
        isVisitImpossible(body) &&
        appointmentIdOf(body) !== undefined && {
          pointer: orderValuePointer(body, 'appointmentImpossible'),
          hint: 'Remove appointmentImpossible: the order has a visit.',
        },
    ),
    post.onRequest(oneVisit, checkOneVisit),
    post.onItem(needed, checkNeeded, {
      productTypes: ['DEVICE'],
      when: both(
        isSimple<PostContext>(({ body }) => body),
        keepsAccess,
      ),
    }),
    post.onItem(needed, checkNeeded, {
      productTypes: ['EQUIPMENT', 'ADDITIONALTASK', 'ONE_TIME_PRODUCT'],
      when: keepsAccess,
    }),
    post.onItem(forbidden, checkForbidden),
    post.onItem(
      defineRule(
        'ValidateSelfInstallationAppointment',
        'Automatyczna aktywacja funkcji ONT wyklucza asystę Partnera Technicznego.',
        'An order that adds a CPE with an equipmentNetId names no visit on any line.',
      ),
      (line, _, lines) => {
        const activatesItself = line.specification === 'CPE' && lineValue(line, 'equipmentNetId') !== undefined;
        const visited = activatesItself && lines.find(({ sent }) => sent.appointment);
        const hint = `Line ${line.id} has an equipmentNetId, which means no technician. Remove equipmentNetId, or the visit.`;
        return visited && { pointer: `${visited.pointer}/appointment`, fromRoot: true, hint };
      },
      { productTypes: ['EQUIPMENT'], when: added },
    ),
  ],
  patch: [
    patch.onRequest(oneVisit, checkOneVisit, { when: resumes }),
    patch.onItem(needed, checkNeededOnResume, {
      productTypes: ['DEVICE'],
      when: both(
        resumes,
        isSimple<PatchContext>(({ current }) => current),
      ),
    }),
    patch.onItem(needed, checkNeededOnResume, { productTypes: ['EQUIPMENT', 'ONE_TIME_PRODUCT'], when: resumes }),
    patch.onRequest(
      ownRule('ResumptionNeedsVisit', 'An order that lost its visit in an RTN resumes with a new one.'),
      checkResumedVisit,
      { when: resumes },
    ),
    patch.onItem(forbidden, checkForbiddenOnResume, { when: resumes }),
  ],
};
