// One resource: its state, what may happen next, and what has happened.
import type { Responses } from '../server/routes.ts';
import { chartPanel } from './chart.ts';
import { moveClock } from './clock.ts';
import { h, region } from './dom.ts';
import { eventButton } from './event-form.ts';
import { operatorButton, type Progress } from './operator.ts';
import { badge, button, card, json, quiet, time } from './parts.ts';
import { summary } from './summary.ts';

export type ResourceDetails = Responses['resource'];

const heading = ({ kind, id, state, description, owner, note, since }: ResourceDetails) => [
  h('h2', {}, `${kind} ${id} `, badge(state, 'lit')),
  quiet([description, `operator ${owner}`, note, 'in this state since '].filter(Boolean).join(' · '), time(since)),
];

type Actions = Progress & Pick<ResourceDetails, 'kind' | 'moves' | 'blocked' | 'deadline' | 'playsOperator'>;

function next({ kind, moves, blocked, deadline, playsOperator, ...progress }: Actions) {
  const backOffice = moves.filter(({ by }) => by !== 'operator');
  const operator = moves.filter(({ by }) => by === 'operator');
  return [
    card(
      'As the operator',
      operator.length === 0
        ? quiet('The operator can do nothing now.')
        : playsOperator
          ? h(
              'div',
              { class: 'row' },
              operator.map((move) => operatorButton(progress, move)),
            )
          : quiet(`Possible through the API: ${operator.map(({ event }) => event).join(', ')}.`),
    ),
    card(
      'As the back office',
      h('div', { class: 'row' }, ...backOffice.map((move) => eventButton(kind, progress.id, move))),
      backOffice.length === 0 && quiet('The back office can do nothing now.'),
      blocked.length > 0 &&
        h(
          'details',
          {},
          h('summary', { class: 'quiet', 'data-key': 'blocked' }, `Events blocked by a guard: ${blocked.length}`),
          blocked.map((reason) => quiet(reason)),
        ),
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
            quiet(
              h('code', {}, deadline.event),
              ` ${deadline.description}`,
              deadline.after && [' ', badge(deadline.after)],
            ),
          ]
        : quiet('No timer is pending.'),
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
  return items.length > 0 ? h('ol', { class: 'timeline' }, items) : quiet('No events yet.');
}

/** Each part is redrawn by itself, so a move does not scroll the JSON or take the focus. */
export function resourcePanel(): { element: HTMLElement; show(resource: ResourceDetails): void } {
  const [top, actions, text] = [h('div'), h('div', { class: 'stack' }), json(null)];
  const facts = h('section', { class: 'card', 'aria-label': 'Summary' });
  const steps = h('div', { class: 'steps', tabindex: '0' });
  const chart = chartPanel();
  const showTop = region(top, heading);
  const showFacts = region(facts, summary);
  const showNext = region(actions, next);
  const showSteps = region(steps, timeline);
  const showBody = region<unknown>(text, (body) => JSON.stringify(body, undefined, 2));
  const scrollToLatest = () => steps.scrollTo({ top: steps.scrollHeight });
  new ResizeObserver(scrollToLatest).observe(steps);
  const columns = [h('div', {}, top, facts, chart.element), h('div', {}, actions, card('Timeline', steps))];
  return {
    element: h('article', { tabindex: '-1' }, h('div', { class: 'columns' }, columns), card('JSON', text)),
    show(resource) {
      const { kind, id, machine, moves, blocked, deadline, playsOperator } = resource;
      const events = resource.timeline.map(({ event }) => event);
      showTop(resource);
      facts.hidden = resource.summary.facts.length + resource.summary.related.length === 0;
      showFacts(resource.summary);
      showNext({ kind, id, machine, events, moves, blocked, deadline, playsOperator });
      chart.show(resource.chart);
      if (showSteps(resource.timeline)) scrollToLatest();
      showBody(resource.body);
    },
  };
}
