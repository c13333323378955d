// What is shown lives in the address, so that Back, reload and a copied link all work.

type Name = 'view' | 'operator' | 'kind' | 'text' | 'before' | 'of' | 'id' | 'month' | 'building' | 'refused';
export type Place = Partial<Record<Name, string>>;

export const place = (): Place => Object.fromEntries(new URLSearchParams(location.hash.slice(1)));

/** A move to another view leaves behind the position in this one's list. */
export function linkTo(change: Place): string {
  const next = { ...place(), ...(change.view !== undefined && { before: '', text: '' }), ...change };
  return `#${new URLSearchParams(Object.entries(next).filter(([, value]) => value))}`;
}

export function go(change: Place, how: 'pushState' | 'replaceState' = 'pushState'): void {
  history[how](null, '', linkTo(change));
  dispatchEvent(new Event('hashchange'));
}
