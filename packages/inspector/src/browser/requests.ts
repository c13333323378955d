import type { Responses } from '../server/routes.ts';
import { fetchView } from './calls.ts';
import { h, region } from './dom.ts';
import type { View } from './live.ts';
import { badge, faults, quiet, resourceLink, table, time } from './parts.ts';
import { go, currentRoute } from './route.ts';

function log(requests: Responses['requests']) {
  if (requests.length === 0) return quiet('This server has received no matching request recently.');
  const rows = requests.map(
    ({ number, at, sender, method, path, status, dropped, resource, explanation, violations, violationCount }) => [
      time(at, true),
      sender,
      [badge(String(status), status < 400 ? 'good' : 'bad'), dropped && badge('dropped', 'bad')],
      [
        h('code', {}, `${method} ${path}`),
        explanation && quiet(explanation),
        violations.length > 0 && faults(violations),
        violationCount > violations.length && quiet(`And ${violationCount - violations.length} more.`),
      ],
      resource && resourceLink(resource.kind, resource.id, String(number)),
    ],
  );
  return table(['Time', 'Sender', 'Status', 'Request, and the rules that it broke', 'Resource'], rows);
}

export function requestsView(): View {
  const only: HTMLInputElement = h('input', {
    type: 'checkbox',
    change: () => go({ refused: only.checked ? 'yes' : '' }),
  });
  const body = h('div', { class: 'card' });
  const show = region(body, log);
  return {
    element: h('div', { class: 'stack' }, h('label', { class: 'row' }, only, 'Only refused requests'), body),
    async refresh() {
      const { operator, refused } = currentRoute();
      const requests = await fetchView('requests', { operator, refused });
      return () => ((only.checked = Boolean(refused)), show(requests));
    },
  };
}
