/**
 * Maps a list, and leaves out each result that is undefined or false. Rules that run on every request use it in place of
 * `flatMap`, which is several times slower.
 */
export function filterMap<A, B>(all: readonly A[], map: (each: A, index: number) => B | undefined | false): B[] {
  const results: B[] = [];
  for (let index = 0; index < all.length; index++) {
    const result = map(all[index] as A, index);
    if (result !== undefined && result !== false) results.push(result);
  }
  return results;
}
