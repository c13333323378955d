import { decodeSettings } from '../../base/wire/decode.ts';
import type { Shape } from '../../base/wire/shape.ts';
import { brand } from '../../base/two-builds.ts';

/** The simulator refused a control call, such as `act` or `advance`. Nothing has changed. */
export class ControlError extends Error {
  static {
    brand(this, 'ControlError');
  }

  override readonly name = 'ControlError';

  constructor(
    /** What the control API answers: 400 for bad input, 404 for an unknown thing, 409 for a forbidden move. */
    readonly status: 400 | 404 | 409,
    message: string,
    /** With 409 from a lifecycle: the back-office events that it allows now. */
    readonly allowed?: readonly string[],
  ) {
    super(message);
  }
}

export function controlInput<A>(codec: Shape<A>, value: unknown, what: string): A {
  try {
    return decodeSettings(codec, value, what);
  } catch (error) {
    throw new ControlError(400, (error as Error).message);
  }
}
