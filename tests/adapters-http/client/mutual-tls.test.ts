import { createClient, createServerApp, toNodeHandler } from 'mwdk/http';
import { createTestKit } from 'mwdk/testing';
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:https';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { fetchWithCertificate } from '../../../examples/mutual-tls.ts';
import { bookVisit } from '../../journey.fixtures.ts';
import { listening } from '../../loopback.fixtures.ts';
import { scratchFolder } from '../../scratch.fixtures.ts';

/** A self-signed certificate that lasts a day. */
function certificate(name) {
  const directory = scratchFolder();
  const make = `req -x509 -newkey rsa:2048 -nodes -days 1 -keyout key -out cert -subj /CN=${name} -addext subjectAltName=IP:127.0.0.1`;
  execFileSync('openssl', make.split(' '), { cwd: directory, stdio: 'pipe' });
  return { key: readFileSync(join(directory, 'key')), cert: readFileSync(join(directory, 'cert')) };
}

test('the client shows its certificate, and checks that of the service', async () => {
  const [service, operator, stranger] = ['service', 'operator', 'stranger'].map(certificate);
  const { simulator } = createTestKit();
  const server = createServer(
    { ...service, ca: operator.cert, requestCert: true },
    toNodeHandler(createServerApp(simulator)),
  );
  const baseUrl = await listening(server, 'https');
  const bookWith = (tls) =>
    bookVisit({
      simulator,
      clientFor: () => createClient({ baseUrl, operator: '4', fetch: fetchWithCertificate(tls) }),
    });

  expect((await bookWith({ ...operator, ca: service.cert })).status).toBe('confirmed');
  await expect(bookWith({ ...stranger, ca: service.cert })).rejects.toMatchObject({ status: 0 });
  await expect(bookWith({ ...operator, ca: stranger.cert })).rejects.toMatchObject({
    name: 'ConnectionError',
    failure: 'DEPTH_ZERO_SELF_SIGNED_CERT',
  });
});
