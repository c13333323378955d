import { getRequestListener } from '@hono/node-server';
import { createHttpSender, createServerApp } from '@mwdk/adapters-http';
import { createManualClock, createMemoryStore } from '@mwdk/adapters-memory';
import { createSimulator } from '@mwdk/core';
import type { Command } from 'commander';
import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { instantArgument, portArgument } from '../arguments.ts';
import { readWorld } from '../files/world-file.ts';
import { UsageError, type Terminal } from '../terminal.ts';

interface ServeOptions {
  port: number;
  host: string;
  now?: number;
  world?: string;
  manual?: boolean;
}

const TICK_MS = 250;

async function listen(server: Server, { port, host }: ServeOptions): Promise<string> {
  try {
    await once(server.listen(port, host), 'listening');
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw new UsageError(
      code === 'EADDRINUSE'
        ? `Port ${port} is in use. Pick another with --port, or 0 for any.`
        : `Cannot listen on ${host}:${port}: ${message}`,
    );
  }
  return `http://${host.includes(':') ? `[${host}]` : host}:${(server.address() as AddressInfo).port}`;
}

async function serve(options: ServeOptions, terminal: Terminal): Promise<void> {
  const world = options.world === undefined ? undefined : await readWorld(options.world);
  const store = createMemoryStore();
  const server = createServer();
  // Each href holds the port, which is known only once the server listens.
  const baseUrl = await listen(server, options);
  const clock = options.now === undefined ? Date : createManualClock(options.now);
  const simulator = createSimulator({
    store,
    clock,
    world,
    baseUrl,
    manual: options.manual,
    sender: createHttpSender(),
  });
  const onError = (error: unknown) => terminal.err(`${error instanceof Error ? error.stack : String(error)}\n`);
  const listener = getRequestListener(createServerApp(simulator, { onError }).fetch, { overrideGlobalObjects: true });
  server.on('request', (request, response) => void listener(request, response));
  const ticker = setInterval(() => void simulator.settle().catch(onError), TICK_MS);
  terminal.out(`listening on ${baseUrl}\n`);

  await Promise.race([once(process, 'SIGINT'), once(process, 'SIGTERM')]);
  clearInterval(ticker);
  await once(server.close(), 'close');
  await store.close();
}

export function addServe(program: Command, terminal: Terminal): void {
  program
    .command('serve')
    .description("play the network owner's side over HTTP")
    .option('--port <number>', 'the port; 0 picks one', portArgument, 8646)
    .option('--host <address>', 'the address to listen on', '127.0.0.1')
    .option('--now <iso>', 'start at this time; the clock then stands until it is moved', instantArgument)
    .option('--world <file>', 'operators, buildings, lines and catalog, as JSON')
    .option('--manual', 'the back office acts only when told to')
    .action((options: ServeOptions) => serve(options, terminal));
}
