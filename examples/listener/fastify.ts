import Fastify from 'fastify';
import { toNodeHandler, type Listener } from 'mwdk/http';

export async function serverFor(listener: Listener) {
  const app = Fastify();
  const handle = toNodeHandler(listener);
  // In this scope only, Fastify leaves the body unread for the listener.
  await app.register(async (scope) => {
    scope.removeAllContentTypeParsers();
    scope.addContentTypeParser('*', (_request, _body, done) => done(null));
    scope.post('/notifications', (request, reply) => handle(request.raw, reply.hijack().raw));
  });
  await app.ready();
  return app.server;
}
