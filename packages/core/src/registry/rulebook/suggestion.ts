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

/** Returns a question, with a leading space, that offers the nearest known name. It is empty if none is near. */
export function suggestName(given: string, known: Iterable<string>): string {
  const wanted = fold(given.slice(0, 200));
  let [nearest, least] = ['', Math.max(2, Math.floor(wanted.length / 3)) + 1];
  for (const name of known) {
    // A bare code, such as 1011, means the rule whose name ends with it.
    const distance = /^\d+$/.test(wanted) && /\d+$/.exec(name)?.[0] === wanted ? 0 : editDistance(wanted, fold(name));
    if (distance < least) [nearest, least] = [name, distance];
  }
  return nearest && ` Did you mean "${nearest}"?`;
}
