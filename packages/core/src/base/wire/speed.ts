import { id, scalar } from './shape.ts';

/** The download speed of a service option, in Mbit/s: `1G/300M` is 1000. NaN if it is not an option. */
export function downloadSpeed(serviceOption: string): number {
  const match = /^(\d+(?:\.\d+)?)([MG])\//.exec(serviceOption);
  return Number(match?.[1]) * (match?.[2] === 'G' ? 1000 : 1);
}

export const isFaster = (option: string, than: string): boolean => downloadSpeed(option) > downloadSpeed(than);

export const serviceOption = scalar<string>(
  'a service option, such as 1G/300M',
  { type: 'string' },
  (value) => id.is(value) && downloadSpeed(value) > 0,
);
