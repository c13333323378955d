import type { Responses } from '../server/routes.ts';
import { fetchView, ServerError, send, type PageConfig } from './calls.ts';
import { h, region } from './dom.ts';
import { eventButton } from './event-form.ts';
import { perform, refresh, type View } from './live.ts';
import { givenButton } from './operator.ts';
import { badge, button, labelled, pager, quiet, select } from './parts.ts';
import { resourcePanel } from './resource.ts';
import { go, linkTo, currentRoute, type Route } from './route.ts';

const TYPING_MS = 200;

const placeDemoOrder = () =>
  perform(async () => {
    const { kind, id } = await send<Responses['demo']>('POST', 'page/demo');
    go({ view: 'resources', operator: '', kind, of: kind, id });
    return 'The demo order is placed. Move the clock, or act as the back office.';
  });

function listing({ rows, older, total, at }: Responses['resources'] & { at: Route }) {
  const items = rows.map(({ kind, id, owner, state, note }) => {
    const current = kind === at.of && id === at.id && 'true';
    const link = { href: linkTo({ of: kind, id }), 'data-key': `${kind} ${id}`, 'aria-current': current };
    const about = [kind !== at.kind && kind, `operator ${owner}`, note].filter(Boolean).join(' · ');
    return h('li', {}, h('a', link, h('code', {}, id), badge(state), h('small', {}, about)));
  });
  const none = !at.text
    ? 'None yet.'
    : older > 0
      ? `Searching: ${total - older} of ${total}…`
      : at.before
        ? 'No older match.'
        : 'No match.';
  return [items.length > 0 ? h('ul', { class: 'list' }, items) : quiet(none), pager(Boolean(at.before), older)];
}

export function resourcesView({ kinds, openers, givens, hasDemo }: PageConfig): View {
  const defaultKind = kinds.find((name) => name === 'productOrder') ?? kinds[0];
  const kind = select(
    kinds.map((value) => ({ value })),
    { change: () => go({ kind: kind.value, before: '' }) },
  );
  let typing: ReturnType<typeof setTimeout> | undefined;
  const search = h('input', {
    type: 'search',
    placeholder: 'An id, a state, any text',
    input() {
      clearTimeout(typing);
      typing = setTimeout(
        () => ((typing = undefined), go({ text: search.value, before: '' }, 'replaceState')),
        TYPING_MS,
      );
    },
  });
  const [list, createButtons, welcome] = [h('div'), h('div', { class: 'row' }), h('div', { class: 'card welcome' })];
  const panel = resourcePanel();
  panel.element.hidden = true;

  const showList = region(list, listing);
  const showCreateButtons = region<string | undefined>(createButtons, (name) =>
    openers.filter((opener) => opener.kind === name).map((opener) => eventButton(opener.kind, undefined, opener)),
  );
  const showWelcome = region<{ title: string }>(welcome, ({ title }) => [
    h('h2', {}, title),
    quiet('A resource shows its summary, its state chart, its timeline, and what each side can do with it.'),
    hasDemo && button('Run the demo order', placeDemoOrder, { class: 'primary' }),
  ]);

  // A search continues through older resources until one matches. If none does, only the newest are searched again.
  let progress: { key: string; before: string | undefined; ended?: true } | undefined;

  const aside = h(
    'aside',
    {},
    h('div', { class: 'row' }, givens.map(givenButton)),
    labelled('Kind', kind),
    labelled('Search', search),
    createButtons,
    list,
  );
  return {
    element: h('div', { class: 'resources' }, aside, h('div', { class: 'shown' }, welcome, panel.element)),
    async refresh() {
      const at = { kind: defaultKind, ...currentRoute() };
      const key = JSON.stringify([at.kind, at.operator, at.text, at.before]);
      if (progress?.key !== key) progress = undefined;
      const { before = at.before, ended = false } = progress ?? {};
      const [found, shown] = await Promise.all([
        fetchView('resources', { kind: at.kind, operator: at.operator, text: at.text, before }),
        at.id &&
          fetchView('resource', { kind: at.of, id: at.id }).catch((error: unknown) => {
            if (error instanceof ServerError) return error;
            throw error;
          }),
      ]);
      return () => {
        for (const option of kind.options) {
          const text = `${option.value} (${found.counts[option.value]})`;
          if (option.text !== text) option.text = text;
        }
        if (kind.value !== at.kind) kind.value = at.kind ?? '';
        if (typing === undefined && search.value !== (at.text ?? '')) search.value = at.text ?? '';
        showCreateButtons(at.kind);
        showList({ ...found, older: ended ? 0 : found.older, at });
        const resource = shown instanceof ServerError ? undefined : shown;
        [welcome.hidden, panel.element.hidden] = [Boolean(resource), !resource];
        const idle = found.counts[defaultKind ?? ''] ? 'Pick a resource' : `No ${defaultKind} yet`;
        if (resource) panel.show(resource);
        else showWelcome({ title: shown instanceof ServerError ? shown.message : idle });
        if (!at.text || found.rows.length > 0 || ended) return;
        progress = found.older > 0 ? { key, before: String(found.older) } : { key, before: at.before, ended: true };
        void refresh();
      };
    },
  };
}
