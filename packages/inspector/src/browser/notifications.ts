import type { SentNotification } from '@mwdk/core';
import type { Responses } from '../server/routes.ts';
import { fetchView, send } from './calls.ts';
import { h, region } from './dom.ts';
import { perform, type View } from './live.ts';
import { badge, button, json, labelled, pager, quiet, resourceLink, table, time } from './parts.ts';
import { currentRoute } from './route.ts';

const TONES = { kept: '', pending: 'deadline', delivered: 'good', abandoned: 'bad', lost: 'bad' };

const resend = (id: string) =>
  perform(async () => {
    const { delivery } = await send<SentNotification>('POST', `notifications/${encodeURIComponent(id)}/resend`);
    return `Sent again: it is ${delivery}.`;
  });

function attemptsOf({ id, attempts, attemptCount, nextAttemptAt }: SentNotification) {
  const items = attempts.map(({ at, status, error }) => h('li', {}, time(at, true), `: ${status ?? error}`));
  const last = attempts.at(-1);
  return [
    last &&
      h(
        'details',
        {},
        h('summary', { 'data-key': `attempts ${id}` }, `${attemptCount}, the last: ${last.status ?? 'no answer'}`),
        h('ul', {}, items),
      ),
    nextAttemptAt && quiet('Next at ', time(nextAttemptAt, true)),
  ];
}

function outbox({ rows, older, before }: Responses['notifications'] & { before: string | undefined }) {
  if (rows.length === 0) return quiet('No notification yet.');
  const cells = rows.map((sent) => [
    time(sent.body.eventTime, true),
    sent.operator,
    h('details', {}, h('summary', { 'data-key': `body ${sent.id}` }, sent.body.eventType), json(sent.body)),
    resourceLink(sent.resource, sent.resourceId, `link ${sent.id}`),
    badge(sent.delivery, TONES[sent.delivery]),
    attemptsOf(sent),
    button('Resend', () => resend(sent.id), { 'data-key': `resend ${sent.id}` }),
  ]);
  const headings = ['Time', 'To', 'Notification', 'Resource', 'Delivery', 'Attempts', 'Action'];
  return [table(headings, cells), pager(Boolean(before), older)];
}

function address({ operator, url }: { operator: string | undefined; url: string | undefined }) {
  if (!operator) return quiet('Pick an operator at the top of the page to set its notification URL.');
  const input = h('input', { type: 'url', value: url, size: '50', 'data-key': 'url' });
  const submit = (event: Event) => {
    event.preventDefault();
    void perform(async () => {
      await send('PATCH', `operators/${encodeURIComponent(operator)}`, { notificationUrl: input.value || null });
      return input.value ? 'The URL is saved.' : 'The URL is removed. Notifications are stored, but not posted.';
    });
  };
  const save = h('button', { 'data-key': 'save' }, 'Save');
  return h('form', { class: 'row fields', submit }, labelled(`Notification URL of operator ${operator}`, input), save);
}

export function notificationsView(): View {
  const [top, body] = [h('div'), h('div', { class: 'card' })];
  const [showAddress, showOutbox] = [region(top, address), region(body, outbox)];
  return {
    element: h('div', { class: 'stack' }, top, body),
    async refresh() {
      const { operator, before } = currentRoute();
      const found = await fetchView('notifications', { operator, before });
      return () => (showAddress({ operator, url: found.url }), showOutbox({ ...found, before }));
    },
  };
}
