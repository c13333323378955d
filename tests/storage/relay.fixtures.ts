// A TCP relay on loopback in front of the test database, which breaks its connections on demand.
import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { onTestFinished } from 'vitest';

export async function relayTo(databaseUrl) {
  const target = new URL(databaseUrl);
  const links = new Set<{ silent: boolean; sockets }>();
  let silenceNew = false;
  let atCommit;

  // With allowHalfOpen, a silent link does not even answer the other side's closing.
  const server = createServer({ allowHalfOpen: true }, (client) => {
    const database = connect({ host: target.hostname, port: Number(target.port), allowHalfOpen: true });
    const link = { silent: silenceNew, sockets: [client, database] };
    links.add(link);
    for (const [from, to] of [link.sockets, [database, client]]) {
      from.setNoDelay().on('data', (bytes) => link.silent || to.write(bytes));
      from.on('end', () => link.silent || to.end());
      from.on('error', () => link.silent || to.destroy());
    }
    client.on('data', (bytes) => {
      if (!atCommit || !bytes.includes('COMMIT\0')) return;
      link.silent = true;
      if (atCommit === 'cut') database.once('data', () => client.destroy());
      atCommit = undefined;
    });
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const cut = () => links.forEach(({ sockets }) => sockets.forEach((socket) => socket.destroy()));
  onTestFinished(() => (cut(), void server.close()));

  return {
    url: Object.assign(new URL(target), { port: (server.address() as { port: number }).port }).href,
    /** Stops forwarding on the open connections, and with `newOnes` on later ones too. */
    silence({ newOnes = false } = {}) {
      silenceNew = newOnes;
      for (const link of links) link.silent = true;
    },
    /** The next COMMIT reaches the database, and its answer is lost: the connection is `cut`, or goes `silent`. */
    loseCommitAnswer: (how) => void (atCommit = how),
    cut,
  };
}
