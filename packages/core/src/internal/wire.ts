// `@mwdk/core/wire`: for the other workspaces only. It is not published.
export { brand, hiddenProperty } from '../base/two-builds.ts';
export { ownerParty, reference, referredId, valueOf } from '../base/wire/common.ts';
export { SENDER_HEADER } from '../base/wire/conventions.ts';
export { decode, decodeSettings, settingsError } from '../base/wire/decode.ts';
export { dictionaryOf, type Dictionary } from '../base/wire/dictionary.ts';
export {
  reasonFor,
  refusal,
  Refusal,
  representError,
  WIRE_FAULTS,
  WORK_ORDER_FAULTS,
  type WireFault,
} from '../base/wire/error.ts';
export { contentDigest, digest } from '../base/wire/etag.ts';
export { parseExactJson } from '../base/wire/exact-json.ts';
export { isObject, pointerTo, quote } from '../base/wire/json.ts';
export type { KnownOrString } from '../base/wire/known-or-string.ts';
export { LIMITS } from '../base/wire/limits.ts';
export { readPart, splitMultipart } from '../base/wire/multipart.ts';
export { oneLine, printable } from '../base/wire/printable.ts';
export {
  anything,
  definitionOf,
  fieldsOf,
  httpUrl,
  id,
  integer,
  label,
  mapOf,
  struct,
  text,
  type Shape,
} from '../base/wire/shape.ts';
export { normalise } from '../base/wire/spellings.ts';
export { storedText } from '../base/wire/stored-text.ts';
export { nearestName } from '../base/wire/suggestion.ts';
export { checkEncoding, decodeText, describeDamage, utf16Order, type DecodedText } from '../base/wire/text.ts';
export { hidePassword, splitCredentials } from '../base/wire/url.ts';
