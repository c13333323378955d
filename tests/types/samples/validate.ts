import { validate, type ValidateOptions, type Verdict } from 'mwdk';

declare const body: unknown;

validate('POST productOrder', body);
validate('GET ticketWorkOrderStatusChange', body);
validate('POST appointment', body, { profile: 'opl' });
validate('POST appointment', body, { profile: 'si' });
validate('POST appointment', body, { profile: 'tmf646' });
validate(body ? 'POST troubleTicket' : 'POST cancelFaultTicketTask', body);

// @ts-expect-error The resource is misspelt.
validate('POST productOrdr', body);
// @ts-expect-error The resource has no such method.
validate('DELETE productOrder', body);
// @ts-expect-error One of the two is misspelt.
validate(body ? 'POST troubleTicket' : 'POST troubleTiket', body);
// @ts-expect-error This profile has no orders.
validate('POST productOrder', body, { profile: 'tmf646' });
// @ts-expect-error The option is misspelt.
validate('POST productOrder', body, { sendr: '4' });

// A name that is known only at run time compiles.
declare const name: string;
declare const branded: string & { brand: 'operation' };
declare const options: ValidateOptions;
validate(name, body);
validate(branded, body);
validate(`POST ${name}`, body);
validate(JSON.parse(name), body);
validate('POST freeSlot', body, options);
validate('POST freeSlot', body, JSON.parse(name));

export const generic = <Name extends string>(operation: Name) => validate(operation, body);
export const forwarded = (...all: Parameters<typeof validate>) => validate(...all);
export const first: Parameters<typeof validate>[0] = name;
export const plain: (operation: string, body: unknown, options?: ValidateOptions) => Verdict = validate;
export const replaced: typeof validate = plain;
