function editDistance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, index) => index);
  for (let i = 0; i < a.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < b.length; j++)
      next.push(Math.min((row[j] ?? 0) + (a[i] === b[j] ? 0 : 1), (row[j + 1] ?? 0) + 1, (next[j] ?? 0) + 1));
    row = next;
  }
  return row[b.length] ?? 0;
}

const fold = (name: string) => name.toLowerCase().replace(/^validate/, '');

/** Returns the known name that is nearest, if at most `mostEdits` letters differ. Letter case does not count. */
export function nearestName(given: string, known: Iterable<string>, mostEdits?: number): string | undefined {
  const wanted = fold(given.slice(0, 200));
  let nearest: string | undefined;
  let least = (mostEdits ?? Math.max(2, Math.floor(wanted.length / 3))) + 1;
  for (const name of known) {
    // A bare code, such as 1011, means the rule whose name ends with it.
    const isCode = /^\d+$/.test(wanted) && /\d+$/.exec(name)?.[0] === wanted;
    const folded = fold(name);
    if (!isCode && Math.abs(folded.length - wanted.length) >= least) continue;
    const distance = isCode ? 0 : editDistance(wanted, folded);
    if (distance < least) [nearest, least] = [name, distance];
  }
  return nearest;
}

/** Returns a question, with a leading space, that offers the nearest known name. It is empty if none is near. */
export function suggestName(given: string, known: Iterable<string>, mostEdits?: number): string {
  const nearest = nearestName(given, known, mostEdits);
  return nearest === undefined ? '' : ` Did you mean "${nearest}"?`;
}

/** Returns how many letters of a field's name may be wrong. Short names, such as `id` and `to`, are all near each other. */
export const editsAllowedIn = (field: string): number => Math.min(2, Math.floor(field.length / 4));
