// The states, events and guards of tickets are literal types too. Every wrong line follows a right one.
import { cancelFaultKind } from '@mwdk/core/src/apis/ticket/cancel-task.ts';
import { ticketKind } from '@mwdk/core/src/apis/ticket/kind.ts';
import type { StoredTicket } from '@mwdk/core/src/apis/ticket/stored.ts';
import { onEvent, serviceGuard } from '@mwdk/core/src/simulator/engine/service.ts';
import type { Work } from '@mwdk/core/src/simulator/engine/work.ts';

declare const work: Work;
declare const ticket: StoredTicket;

export const isHeld = ticket.state === 'held';
// @ts-expect-error A misspelt state.
export const neverHeld = ticket.state === 'hold';

await work.step(ticketKind, ticket, 'callOff');
// @ts-expect-error An event that is sent.
await work.step(ticketKind, ticket, 'calloff');

onEvent(cancelFaultKind, 'complete', async () => {});
// @ts-expect-error An event that is handled.
onEvent(cancelFaultKind, 'complet', async () => {});

serviceGuard(ticketKind, 'noticeKept', async () => undefined);
// @ts-expect-error A misspelt guard.
serviceGuard(ticketKind, 'noticeKeep', async () => undefined);
