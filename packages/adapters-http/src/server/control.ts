import { ControlError, type Simulator } from '@mwdk/core';
import { collectQuery, repeatedHint, repeatedIn } from '@mwdk/core/registry';
import { internalsOf, listOutbox, type SimulatorPage } from '@mwdk/core/simulator';
import { Refusal } from '@mwdk/core/wire';
import { Hono, type Context, type MiddlewareHandler } from 'hono';
import { inputOf } from './content.ts';
import { createGivenRoutes } from './given-routes.ts';

/** Reads `offset` and `limit`. A value that is not a number is passed on as text, for the simulator to refuse. */
const pagingIn = (context: Context) =>
  Object.fromEntries(
    Object.entries(context.req.query())
      .filter(([name]) => name === 'offset' || name === 'limit')
      .map(([name, text]) => [name, /^\d+$/.test(text) ? Number(text) : text]),
  );

const refuseRepeatedParameters: MiddlewareHandler = (context, next) => {
  const repeated = repeatedIn(collectQuery(new URL(context.req.url).searchParams));
  if (repeated !== undefined) throw new ControlError(400, repeatedHint(repeated));
  return next();
};

function createPageApp(page: SimulatorPage | undefined): Hono {
  if (!page) return new Hono();
  const serve = (c: Context, path: string) =>
    page.serve({ method: c.req.method, path, query: c.req.query(), read: () => inputOf(c) });
  return (
    new Hono()
      .all('/page/:name', (c) => serve(c, `/page/${c.req.param('name')}`))
      // The page's links are relative, so that it works wherever it is mounted, and they need the trailing slash.
      .get('/*', (c, next) =>
        c.req.path.endsWith('/_sim/') ? serve(c, '/') : c.req.path.endsWith('/_sim') ? c.redirect('_sim/') : next(),
      )
  );
}

/** The control API. A call returns once everything that it made due has happened. */
export function createControlApp(simulator: Simulator, apis: Hono, page?: SimulatorPage): Hono {
  return new Hono()
    .use(refuseRepeatedParameters)
    .route('/', createPageApp(page))
    .route('/', createGivenRoutes(simulator, apis))
    .get('/clock', async (c) => c.json({ now: await simulator.now() }))
    .post('/clock', async (c) => c.json({ now: await simulator.advance(await inputOf(c)) }))
    .post('/settle', async (c) => {
      await simulator.settle();
      return c.json({ now: await simulator.now() });
    })
    .get('/facts', async (c) => {
      const facts = await simulator.facts();
      // No rule reads tokens, and with them a caller could act as any operator.
      return c.json({ ...facts, operators: facts.operators?.map(({ tokens, ...operator }) => operator) });
    })
    .post('/events', async (c) => c.json(await simulator.act(await inputOf(c))))
    .get('/notifications', async (c) => {
      const operator = c.req.query('operator');
      const items = await simulator.notifications(operator, pagingIn(c));
      const { total } = await internalsOf(simulator).engine.read((work) => listOutbox(work, operator, { limit: 0 }));
      return c.json(items, 200, { 'X-Total-Count': String(total) });
    })
    .post('/notifications/:id/resend', async (c) => c.json(await simulator.resend(c.req.param('id'))))
    .get('/activations', async (c) => c.json(await simulator.activations(c.req.query('operator'))))
    .get('/warnings', async (c) => c.json(await simulator.warnings()))
    .patch('/operators/:id', async (c) => c.json(await simulator.setEndpoints(c.req.param('id'), await inputOf(c))))
    .get('/faults', async (c) => c.json(await simulator.faults.list()))
    .post('/faults', async (c) => c.json(await simulator.faults.add(await inputOf(c))))
    .delete('/faults/:id?', async (c) => {
      await simulator.faults.clear(c.req.param('id'));
      return c.json(await simulator.faults.list());
    })
    .post('/reset', async (c) => {
      await simulator.reset();
      return c.json({ now: await simulator.now() });
    })
    .onError((error, c) => {
      if (error instanceof ControlError)
        return c.json({ message: error.message, allowed: error.allowed }, error.status);
      if (!(error instanceof Refusal)) throw error;
      const [{ status }] = error.violations;
      return c.json({ message: error.message }, status === 413 || status === 415 ? status : 400);
    });
}
