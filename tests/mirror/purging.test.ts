import { createMirror } from 'mwdk';
import { createMemoryStore } from 'mwdk/memory';
import { expect, test, vi } from 'vitest';
import { watched } from '../adapters-http/listener/listener.fixtures.ts';

const LATER = '2030-01-01T00:00:00Z';

test.each(['prune', 'forgetEvents'])('%s makes up for a purge that failed, also after a restart', async (method) => {
  const purge = vi.fn(() => Promise.reject(new Error('disk full')));
  const store = { ...createMemoryStore(), purge };
  const { given, mirror } = watched({ store });
  await given.order('rejected');
  await expect(mirror[method](LATER)).rejects.toThrow('disk full');
  await expect(mirror[method](LATER)).rejects.toThrow('disk full');

  purge.mockClear().mockResolvedValue(undefined);
  const restarted = createMirror({ store: { ...store }, operator: '4' });
  await restarted[method](LATER);
  await restarted[method](LATER);
  expect(purge).toHaveBeenCalledTimes(1);
});
