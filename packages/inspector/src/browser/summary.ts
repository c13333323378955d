import type { Responses } from '../server/routes.ts';
import type { Fact } from '../server/summary/facts.ts';
import { h } from './dom.ts';
import { resourceLink, time } from './parts.ts';

const factRow = ({ label, from, to, text, detail, isProblem }: Fact) => [
  h('dt', {}, label),
  h(
    'dd',
    {},
    time(from),
    to && (to.slice(0, 10) === from?.slice(0, 10) ? `–${to.slice(11, 16)}` : [' to ', time(to)]),
    isProblem ? h('strong', { class: 'trouble' }, text) : text,
    detail && h('span', { class: 'quiet' }, ` · ${detail}`),
  ),
];

export function summary({ facts, related }: Responses['resource']['summary']) {
  const links = related.map(({ kind, id, state }) =>
    Object.assign(resourceLink(kind, id, `${kind} ${id}`), { title: state }),
  );
  const last = links.length > 0 && [h('dt', {}, 'Related'), h('dd', { class: 'links' }, links)];
  return h('dl', { class: 'summary' }, facts.map(factRow), last);
}
