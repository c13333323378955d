import express from 'express';
import { toNodeHandler, type Listener } from 'mwdk/http';
import { createServer } from 'node:http';

export function serverFor(listener: Listener) {
  const app = express();
  // Before any body parser: the listener reads the body itself, once it has authorised the caller.
  app.post('/notifications', toNodeHandler(listener));
  app.use(express.json());
  return createServer(app);
}
