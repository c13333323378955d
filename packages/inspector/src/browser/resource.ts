// One resource: its state, what may happen next, and what has happened.
import type { Responses } from '../server/routes.ts';
import { moveClock } from './clock.ts';
import { drawn, h, region } from './dom.ts';
import { eventButton } from './event-form.ts';
import { badge, button, card, json, quiet, time } from './parts.ts';

export type ResourceDetails = Responses['resource'];

const heading = ({ kind, id, state, description, owner, note, since }: ResourceDetails) => [
  h('h2', {}, `${kind} ${id} `, badge(state, 'lit')),
  quiet([description, `operator ${owner}`, note, 'in this state since '].filter(Boolean).join(' · '), time(since)),
];

function next({
  kind,
  id,
  moves,
  blocked,
  deadline,
}: Pick<ResourceDetails, 'kind' | 'id' | 'moves' | 'blocked' | 'deadline'>) {
  const backOffice = moves.filter(({ by }) => by !== 'operator');
  const operatorEvents = moves.filter(({ by }) => by === 'operator').map(({ event }) => event);
  return [
    card(
      'Back office',
      h('div', { class: 'row' }, ...backOffice.map((move) => eventButton(kind, id, move))),
      backOffice.length === 0 && quiet('The back office can do nothing now.'),
      operatorEvents.length > 0 && quiet(`The operator, through the API, may: ${operatorEvents.join(', ')}.`),
      blocked.map((reason) => quiet(reason)),
    ),
    card(
      'Next deadline',
      deadline
        ? [
            h(
              'div',
              { class: 'row' },
              h('strong', {}, time(deadline.at)),
              button('Go there', () => moveClock(async () => ({ to: deadline.at }))),
            ),
            quiet(h('code', {}, deadline.event), ` ${deadline.description}`, deadline.after && ` (${deadline.after})`),
          ]
        : quiet('Nothing is due by the clock.'),
    ),
  ];
}

function timeline(steps: ResourceDetails['timeline']) {
  const items = steps.map(({ at, event, by, from, to, description }) =>
    h(
      'li',
      {},
      h(
        'div',
        {},
        h('strong', {}, event),
        ' ',
        badge(by, by),
        ' ',
        h('code', {}, from === to ? to : `${from} → ${to}`),
      ),
      quiet(time(at), ` · ${description}`),
    ),
  );
  return card('Timeline', items.length > 0 ? h('ol', { class: 'timeline' }, items) : quiet('It has not moved yet.'));
}

/** Each part is redrawn by itself, so a move does not scroll the JSON or take the focus. */
export function resourcePanel(): { element: HTMLElement; show(resource: ResourceDetails): void } {
  const [top, offers, past] = [h('div'), h('div', { class: 'pair next' }), h('div')];
  const chart = h('div', { class: 'card picture', tabindex: '0', role: 'group', 'aria-label': 'State chart' });
  const text = json(null);
  const showTop = region(top, heading);
  const showNext = region(offers, next);
  const showChart = region<ResourceDetails['chart']>(chart, drawn);
  const showPast = region(past, timeline);
  const showBody = region<unknown>(text, (body) => JSON.stringify(body, undefined, 2));
  return {
    element: h(
      'article',
      { tabindex: '-1' },
      top,
      offers,
      chart,
      h('div', { class: 'pair' }, past, card('JSON', text)),
    ),
    show(resource) {
      const { kind, id, moves, blocked, deadline } = resource;
      showTop(resource);
      showNext({ kind, id, moves, blocked, deadline });
      showChart(resource.chart);
      showPast(resource.timeline);
      showBody(resource.body);
    },
  };
}
