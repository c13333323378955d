import type { TaskEither } from 'fp-ts/lib/TaskEither.js';
import * as t from 'io-ts';
import type { Order, Ticket, TmfAppointment } from 'mwdk';
import { codecs, stepEither, toTaskClient, validateEither } from 'mwdk/fp';
import { createClient, type MwdkError, type Page } from 'mwdk/http';

const tasks = toTaskClient(createClient({ baseUrl: '', operator: '4' }));
const tmf = toTaskClient(createClient({ baseUrl: '', profile: 'tmf646' }));

export const task = tasks.orders.get('1');
export const page: TaskEither<MwdkError, Page<Ticket>> = tasks.tickets.list({ ticketType: 'fault' });
export const all: TaskEither<MwdkError, TmfAppointment[]> = tmf.appointments.list().all;
// @ts-expect-error: an id is a string.
tasks.orders.get(1);
// @ts-expect-error: only a listing has pages.
export const noPages = task.all;

export const orderList: t.Type<Order[]> = t.array(codecs.order);

validateEither('POST productOrder', {});
// @ts-expect-error: the operation is misspelt.
validateEither('POST productOrdr', {});

stepEither({ machine: 'productOrder', state: 'pending.rtn' }, 'resume');
// @ts-expect-error: the event is misspelt.
stepEither({ machine: 'productOrder', state: 'pending.rtn' }, 'resum');
