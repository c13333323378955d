import { toNodeHandler, type Listener } from 'mwdk/http';
import { createServer } from 'node:http';

export const serverFor = (listener: Listener) => createServer(toNodeHandler(listener));
