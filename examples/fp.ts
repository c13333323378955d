// Resumes an order after a failed realisation (RTN), as one fp-ts pipeline. Nothing is sent until the task is run.
import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import { head } from 'fp-ts/lib/ReadonlyArray.js';
import * as TE from 'fp-ts/lib/TaskEither.js';
import { failure } from 'io-ts/lib/PathReporter.js';
import { buildBooking, buildSlotSearch, createCalendar, stateOf, type Order, type VisitOptions } from 'mwdk';
import { codecs, stepEither, validateEither, type TaskClient } from 'mwdk/fp';
import type { MwdkError } from 'mwdk/http';

const operator = '4';

/** Decodes an order, and checks that its lifecycle lets it be resumed. */
const resumable = (json: unknown): E.Either<string, Order> =>
  pipe(
    codecs.order.decode(json),
    E.mapLeft((errors) => failure(errors).join('\n')),
    E.tap((order) =>
      pipe(
        E.tryCatch(() => stateOf('productOrder', order), String),
        E.flatMap((at) =>
          pipe(
            stepEither(at, 'resume'),
            E.mapLeft(() => `Order ${order.id} is ${at.state}, so it cannot be resumed.`),
          ),
        ),
      ),
    ),
  );

function visitFor({ id, orderItem }: Order): VisitOptions {
  const place = orderItem.find(({ product }) => product.place)?.product.place?.id ?? '';
  return { operator, place, orderId: id };
}

const bookFirstSlot = (tasks: TaskClient, visit: VisitOptions, now: number) =>
  pipe(
    tasks.appointments.searchSlots(buildSlotSearch({ ...visit, from: createCalendar().bookingWindow(now).first })),
    TE.flatMapOption(head, () => 'No slot is free.'),
    TE.flatMapEither((slot) =>
      pipe(
        validateEither('POST appointment', buildBooking({ ...visit, slot }), { sender: operator, now }),
        E.mapLeft(([{ hint }]) => hint),
      ),
    ),
    TE.flatMap(({ body }) => tasks.appointments.book(body)),
  );

/** `json` is an order from a place that you do not trust, such as a queue. */
export const resumeOrder = (tasks: TaskClient, json: unknown, now: number): TE.TaskEither<string | MwdkError, Order> =>
  pipe(
    TE.Do,
    TE.bind('order', () => TE.fromEither(resumable(json))),
    TE.bindW('visit', ({ order }) => bookFirstSlot(tasks, visitFor(order), now)),
    TE.flatMap(({ order, visit }) => tasks.orders.resume(order.id, { appointmentId: visit.id })),
  );
