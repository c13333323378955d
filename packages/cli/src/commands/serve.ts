import { createHttpSender, createServerApp, type Recorder } from '@mwdk/adapters-http';
import { isToken, TOKEN_RULE } from '@mwdk/adapters-http/server/guard.ts';
import { createMemoryStore, openFileStore } from '@mwdk/adapters-memory';
import { openPostgresStore } from '@mwdk/adapters-postgres';
import {
  createSimulator,
  StorageError,
  uniqueIds,
  type ProfileName,
  type SimulatorOptions,
  type Store,
} from '@mwdk/core';
import { storedWorldIn } from '@mwdk/core/simulator';
import { createPage } from '@mwdk/inspector/index.ts';
import { Option, type Command } from 'commander';
import { createServer } from 'node:http';
import { instantArgument, POLICY_HELP, portArgument, PROFILE_HELP, profileArgument, RULES_HELP } from '../arguments.ts';
import { readRules } from '../files/rules-file.ts';
import { readWorld } from '../files/world-file.ts';
import { baseUrlArgument, originsArgument, speedArgument } from '../serving/arguments.ts';
import { addressFor, isBlockedByFetch, listen, type Place } from '../serving/listen.ts';
import { openRecordFile, type RecordFile } from '../serving/record-file.ts';
import { answerRequests, drain, keepTime, stopSignal } from '../serving/run.ts';
import { printWarnings } from '../serving/warnings.ts';
import { oneLine, printable, UsageError, type Terminal } from '../terminal.ts';

interface ServeOptions {
  port: number;
  host: string;
  baseUrl?: string;
  token?: string;
  cors?: string[];
  now?: number;
  speed?: number;
  world?: string;
  state?: string;
  database?: string;
  manual?: boolean;
  profile?: ProfileName;
  strict?: boolean;
  policy?: string;
  rules?: string;
  seed?: string;
  uniqueIds?: boolean;
  record?: string;
}

/** The simulator's options that are read from files. */
type FromFiles = Pick<SimulatorOptions, 'world' | 'policy' | 'customRules'>;

async function openStore({ state, database }: ServeOptions): Promise<Store> {
  // The store is closed after the server has drained, so a transaction that is still running has had its time.
  if (database !== undefined)
    return openPostgresStore({ url: database, schema: 'mwdk_simulator', closeTimeoutMs: 1000 });
  return state === undefined ? createMemoryStore() : openFileStore(state);
}

async function serveOn(
  store: Store,
  files: FromFiles,
  options: ServeOptions & Place & { recordFile?: RecordFile },
  terminal: Terminal,
) {
  const { token, now: startAt, speed, manual, profile, strict, seed } = options;
  const note = (text: string) => terminal.err(`${printable(text)}\n`);
  const onError = (error: unknown) => note((error instanceof Error && error.stack) || String(error));
  const former = (await store.read(storedWorldIn))?.baseUrl;
  const server = createServer();
  // Each href holds the port, which is known only once the server listens.
  const url = await listen(server, options, former);
  const baseUrl = options.baseUrl ?? url;
  const stops = [];
  let recorder: Recorder | undefined;
  try {
    recorder = options.recordFile?.recorderFor({ now: (): Promise<string> => simulator.now() }, note);
    const sender = createHttpSender({ fetch: recorder?.wrapFetch() });
    const ids = options.uniqueIds ? uniqueIds(Date) : undefined;
    const settings = { ids, ...files, startAt, speed, baseUrl, manual, profile, strict, seed };
    const simulator = createSimulator({ store, clock: Date, sender, ...settings });
    printWarnings(simulator, (line) => note(oneLine(line)));
    const guard = { token, hosts: [options.host] };
    const page = createPage(simulator);
    const cors = options.cors && { origins: options.cors };
    const app = { fetch: createServerApp(simulator, { onError, guard, cors, page }).fetch };
    stops.push(answerRequests(server, (recorder?.wrap(app) ?? app).fetch));
    const now = await simulator.now();
    stops.push(keepTime(simulator, onError));
    if (former !== undefined) note(`continuing from the stored state, at ${now}`);
    if (former !== undefined && former !== baseUrl)
      note(
        `each stored href keeps the address that it was made with, such as ${former}; use --base-url to keep one address`,
      );
    if (await isBlockedByFetch(url))
      note(
        `fetch and browsers block port ${new URL(url).port}, so the client and the page cannot reach it; pick another with --port`,
      );
    const stopped = stopSignal();
    // Scripts read the URL as the rest of the first line, so the page has a line of its own.
    terminal.out(`listening on ${url}\nthe page is at ${baseUrl}/_sim/\n`);
    await stopped;
  } finally {
    if (!(await drain(server, stops))) note('stopping with requests or notifications still under way');
    server.close();
    await recorder?.flush();
  }
}

async function serve(options: ServeOptions, terminal: Terminal): Promise<void> {
  // The token is checked here, because an error from commander's argument parser would print it.
  if (options.token !== undefined && !isToken(options.token)) throw new UsageError(TOKEN_RULE);
  const address = await addressFor(options.host, options.token);
  const world = options.world === undefined ? undefined : await readWorld(options.world);
  const rules = await readRules(options);
  const recordFile = options.record === undefined ? undefined : openRecordFile(options.record);
  try {
    const store = await openStore(options);
    await serveOn(store, { world, ...rules }, { ...options, address, recordFile }, terminal).finally(() =>
      store.close(),
    );
  } catch (error) {
    throw error instanceof StorageError ? new UsageError(error.message) : error;
  } finally {
    recordFile?.close();
  }
}

export function addServe(program: Command, terminal: Terminal): void {
  program
    .command('serve')
    .description("run the simulator of the network owner's APIs as an HTTP server")
    .option('--port <number>', 'the port to listen on; 0 picks a free one', portArgument, 8646)
    .option('--host <address>', 'the address to listen on; any address other than loopback needs --token', '127.0.0.1')
    .option(
      '--base-url <url>',
      'the start of each href in responses (default: the address listened on)',
      baseUrlArgument,
    )
    .addOption(new Option('--token <secret>', 'require this token for the control API and the page').env('MWDK_TOKEN'))
    .option('--cors <origin>', 'allow web pages from this origin to call the APIs; may be repeated', originsArgument)
    .option('--now <iso>', 'the start time; without --speed, the clock is stopped until you move it', instantArgument)
    .option('--speed <number>', 'run the clock this many times as fast as real time', speedArgument)
    .option('--world <file>', 'a JSON file with operators, buildings, lines and a catalog; see mwdk world')
    .addOption(new Option('--state <file>', 'keep the state in this file').conflicts('database'))
    .option('--database <url>', 'keep the state in PostgreSQL, where several instances can share it')
    .option('--profile <name>', PROFILE_HELP, profileArgument)
    .option('--manual', 'the back office acts only on calls to the control API; deadlines still expire')
    .option('--strict', 'refuse requests that would raise a warning, and send only what the specification promises')
    .option('--policy <file>', POLICY_HELP)
    .option('--rules <file>', RULES_HELP)
    .option('--unique-ids', 'never repeat an id after a reset or a restart, even with the same seed')
    .option('--seed <text>', 'the seed for ids and random faults; the same seed and calls repeat the same results')
    .option('--record <file>', 'append the calls, notifications and activations to this file, for mwdk audit')
    .action((options: ServeOptions) => serve(options, terminal));
}
