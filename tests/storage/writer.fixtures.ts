// A program that one-writer.test.ts runs in a container. It prints one line of JSON.
import { openFileStore } from 'mwdk/memory';

const [path, task] = process.argv.slice(2);
const put = (store, id, value) =>
  store.transact((transaction) => transaction.put('things', id, value, { keys: ['k'] }));

async function hold() {
  await put(await openFileStore(path), 'a', 'held');
  process.stdin.resume();
  return { holding: true };
}

/** Writes enough to start one compaction, with a hook that never returns. */
async function fill() {
  const problems = [];
  function onProblem({ type, message }) {
    problems.push({ type, message });
    return new Promise(() => undefined);
  }
  const store = await openFileStore(path, { onProblem });
  for (let id = 0; id < 12; id++) await put(store, `${id}`, 'x'.repeat(100_000));
  const purge = await store.purge().catch(({ name, message }) => ({ name, message }));
  await store.close();
  const reopened = await (await openFileStore(path)).read((reader) => reader.count('things', 'k'));
  return { problems, purge, reopened };
}

console.log(JSON.stringify(await { hold, fill }[task]().catch(({ message }) => ({ refused: message }))));
