// The topics for general errors, which belong to no single rule.
import { operations } from '@mwdk/core/registry';
import { nameOf } from '@mwdk/core/rulebook';
import { WIRE_FAULTS, WORK_ORDER_FAULTS, type WireFault } from '@mwdk/core/wire';
import type { Topic } from './topic.ts';

const faults = { ...WIRE_FAULTS, ...WORK_ORDER_FAULTS };

const WIRE_MEANINGS: Record<keyof typeof faults, string> = {
  MissingBody: 'The request has no body.',
  MalformedMessage: 'The body is not a JSON object in UTF-8, or its multipart form is broken.',
  MissingField: 'A required field is missing.',
  InvalidField: 'A field has a wrong type or value, or is too long.',
  MissingHeader: 'A header is missing: TMF_REQUEST_SENDER, or If-Match on a PATCH.',
  InvalidHeader: 'A header has a wrong value.',
  MissingParameter: 'A required query parameter is missing.',
  InvalidParameter: 'A query parameter has a wrong value.',
  MissingCredentials: 'The request has no credentials.',
  InvalidCredentials: 'The credentials are wrong.',
  ExpiredCredentials: 'The credentials have expired.',
  Forbidden: 'The sender may not do this.',
  NotFound: "There is no such resource, or it is another operator's.",
  MethodNotAllowed: 'The path does not take this method.',
  NotAcceptable: 'The Accept header does not allow JSON.',
  TooLarge: 'The request or its file is too large.',
  UnsupportedMediaType:
    'The Content-Type or the Content-Encoding is wrong. JSON needs charset=UTF-8, and a PATCH application/merge-patch+json.',
  FunctionalError:
    'A validator refused the request. To learn which one, run mwdk explain with the message from the details.',
  InternalError: 'The service failed.',
  BadGateway: 'A system behind the service gave a bad answer.',
  NotOwner: "The work order is another operator's.",
  InvalidState: "The work order's state does not allow this.",
  WrongUser: 'The user may not do this.',
  TooManyRequests: 'There were too many requests.',
};

const faultTopics = (): Topic[] =>
  Object.entries(faults).map(([name, [status, code, message]]) => {
    const own = operations.flatMap((operation) => {
      const ownCode = operation.ownCodes?.[name as WireFault];
      return ownCode === undefined ? [] : [{ code: ownCode, on: nameOf(operation) }];
    });
    return {
      title: `${name}: error ${status}/${code}`,
      names: [
        name,
        String(status),
        ...[code, ...own.map((each) => each.code)].flatMap((n) => [`${n}`, `${status}/${n}`]),
      ],
      messages: [message],
      meaning: WIRE_MEANINGS[name as keyof typeof faults],
      details: own.map((each) => ['also', `${status}/${each.code} on ${each.on}`]),
    };
  });

const STALE: Topic = {
  title: 'PreconditionFailed: error 412',
  names: ['PreconditionFailed', '412'],
  messages: [],
  meaning:
    'If-Match is stale. The answer holds the current resource and its ETag: check your change and send it again.',
  details: [],
};

export const wireTopics = (): Topic[] => [...faultTopics(), STALE];
