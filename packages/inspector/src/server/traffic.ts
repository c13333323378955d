// The views of received requests and of sent notifications.
import type { SentNotification } from '@mwdk/core';
import { formatInstant } from '@mwdk/core/calendar';
import { endpointsOf, OUTBOX } from '@mwdk/core/simulator';
import { hidePassword } from '@mwdk/core/wire';
import { keyIn, positionIn, type Query, type PageContext } from './context.ts';

const LISTED = 30;

export function requestsView({ log, engine }: PageContext, { operator, refused }: Query) {
  const resourceAt = (href: string) =>
    engine.config.kinds.flatMap(({ name, path }) => {
      const id = href.split(`${path}/`)[1];
      return id === undefined || !/^[\w.-]+$/.test(id) ? [] : [{ kind: name, id }];
    })[0];
  return log
    .newestFirst()
    .filter(({ sender, status }) => (!operator || sender === operator) && (!refused || status >= 400))
    .map(({ href = '', at, ...entry }) => ({
      ...entry,
      at: at && formatInstant(Date.parse(at)),
      resource: resourceAt(href),
    }));
}

export const notificationsView = ({ engine }: PageContext, query: Query) =>
  engine.read(async (work) => {
    const total = await work.transaction.count(OUTBOX, keyIn(query));
    const before = positionIn(query, total);
    const page = { reverse: true, offset: total - before, limit: LISTED };
    const rows = (await work.transaction.find(OUTBOX, keyIn(query), page)) as SentNotification[];
    const url = query.operator ? (await endpointsOf(work, query.operator)).notificationUrl : undefined;
    return { total, rows, older: before - rows.length, url: url && hidePassword(url) };
  });
