// The URL's fragment says what is shown, so that Back, reload and a copied link all work.

type Name = 'view' | 'operator' | 'kind' | 'text' | 'before' | 'of' | 'id' | 'month' | 'building' | 'refused';
export type Route = Partial<Record<Name, string>>;

export const currentRoute = (): Route => Object.fromEntries(new URLSearchParams(location.hash.slice(1)));

/** Returns a link to the current route with a change. Changing the view resets the search and the paging. */
export function linkTo(change: Route): string {
  const next = { ...currentRoute(), ...(change.view !== undefined && { before: '', text: '' }), ...change };
  return `#${new URLSearchParams(Object.entries(next).filter(([, value]) => value))}`;
}

export function go(change: Route, how: 'pushState' | 'replaceState' = 'pushState'): void {
  history[how](null, '', linkTo(change));
  dispatchEvent(new Event('hashchange'));
}
