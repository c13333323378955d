import { calendarView } from './calendar.ts';
import { fetchView, type PageConfig } from './calls.ts';
import { checkView } from './check.ts';
import { clockView } from './clock.ts';
import { h } from './dom.ts';
import { faultsView } from './faults.ts';
import { messageOf, notice, refresh, errorBanner, watch, type View } from './live.ts';
import { notificationsView } from './notifications.ts';
import { badge, button, select } from './parts.ts';
import { requestsView } from './requests.ts';
import { resourcesView } from './resources.ts';
import { go, linkTo, currentRoute } from './route.ts';
import { warningsView } from './warnings.ts';
import { worldView } from './world.ts';

function start(config: PageConfig): void {
  const tab = (name: string, title: string, view: View) => ({ name, view, link: h('a', {}, title) });
  const home = tab('resources', 'Resources', resourcesView(config));
  const tabs = [
    home,
    tab('calendar', 'Calendar', calendarView(config)),
    tab('requests', 'Requests', requestsView()),
    tab('warnings', 'Warnings', warningsView(config)),
    tab('notifications', 'Notifications', notificationsView()),
    tab('faults', 'Faults', faultsView(config)),
    tab('world', 'World', worldView(config)),
    tab('check', 'Check', checkView(config)),
  ];
  const operator = select(
    [
      { value: '', text: 'All operators' },
      ...config.operators.map(({ id, name }) => ({ value: id, text: `${id}: ${name}` })),
    ],
    { 'aria-label': 'Operator', class: 'apart', change: () => go({ operator: operator.value, before: '' }) },
  );
  const clock = clockView();
  const main = h('main', { tabindex: '-1' });
  const title = h(
    'h1',
    {},
    h('a', { href: '#' }, 'mwdk'),
    ' ',
    badge(config.profile),
    ' ',
    config.manual && badge('manual'),
    ' ',
    config.strict && badge('strict'),
  );
  const nav = h('nav', { 'aria-label': 'Views' }, ...tabs.map(({ link }) => link));
  const skip = button(
    'Skip to the content',
    () => (main.querySelector<HTMLElement>('article:not([hidden])') ?? main).focus(),
    {
      class: 'skip',
    },
  );
  document.body.replaceChildren(skip, h('header', {}, title, nav, operator, clock.element), errorBanner, main, notice);

  function showRoute(): void {
    const shown = tabs.find(({ name }) => name === currentRoute().view) ?? home;
    for (const { name, link } of tabs) {
      link.href = linkTo({ view: name });
      link.setAttribute('aria-current', name === shown.name ? 'page' : 'false');
    }
    operator.value = currentRoute().operator ?? '';
    if (main.firstChild !== shown.view.element) main.replaceChildren(shown.view.element);
    watch(clock, shown.view);
  }
  addEventListener('hashchange', showRoute);
  document.addEventListener('visibilitychange', () => void refresh());
  showRoute();
}

fetchView('config').then(start, (error: unknown) => {
  errorBanner.textContent = `${messageOf(error)} Reload the page to try again.`;
  document.body.replaceChildren(errorBanner);
});
