import { isObject, type JsonObject } from '../../base/wire/json.ts';
import { FUTURE_ORDER } from './codecs.ts';

const TYPICAL_FIELDS = ['validFor', 'requestedTimeSlot', 'relatedEntity', 'place'];

function orderStyleOf(entity: JsonObject) {
  if (entity.role === FUTURE_ORDER) return 'future';
  const type = entity['@referredType'];
  return typeof type === 'string' && /productorder/i.test(type) ? 'byId' : undefined;
}

/**
 * Scores how well a request body fits a profile, from 0 to 2, so that an error can suggest the right profile. Orange
 * Polska's and S-I's bodies differ only in how they refer to an order. The body need not be valid.
 */
export const matchScoreFor =
  (style: 'byId' | 'future') =>
  (body: JsonObject): number => {
    const entities = Array.isArray(body.relatedEntity) ? body.relatedEntity.filter(isObject) : [];
    if (entities.some((entity) => orderStyleOf(entity) === style)) return 2;
    return TYPICAL_FIELDS.some((field) => field in body) || body.status === 'cancelled' ? 1 : 0;
  };
