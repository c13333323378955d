import type { Client, ClientOptions } from '@mwdk/adapters-http';
import type { Simulator } from '@mwdk/core';
import { productKind } from '@mwdk/core/apis';
import { toInstant } from '@mwdk/core/calendar';
import type { Resource, ResourceKind } from '@mwdk/core/lifecycle';
import { internalsOf, type SimulatorConfig } from '@mwdk/core/simulator';

export const customer = { name: 'Klient Testowy', number: '+48500000000' };

/** What the givens and the driver work with. They change things only through a client or the back office. */
export class Stage {
  private count = 0;

  constructor(
    readonly simulator: Simulator,
    private readonly newClient: (operator: string, options: Partial<ClientOptions<'opl'>>) => Client,
    /** Whose things they make, unless told otherwise. */
    readonly operator: string,
  ) {}

  get config(): SimulatorConfig {
    return internalsOf(this.simulator).engine.config;
  }

  /** A new one each time, as it must not hold an ETag from before the back office acted. */
  client(operator: string): Client {
    const { profile, world } = this.config;
    if (!profile.operation('POST productOrder'))
      throw new TypeError(`The profile "${profile.name}" has no orders, lines or tickets.`);
    const token = world.operators.find(({ id }) => id === operator)?.tokens?.at(-1)?.value;
    return this.newClient(operator, {
      retryOnConflict: true,
      facts: { catalog: world.catalog },
      ...(token !== undefined && { headers: () => ({ Authorization: `Bearer ${token}` }) }),
    });
  }

  /** A number that this kit has not used yet. */
  next(): number {
    return ++this.count;
  }

  async now(): Promise<number> {
    return toInstant(await this.simulator.now());
  }

  /** A slot that many working days from now. */
  async slotIn(workingDays: number) {
    const { calendar } = this.config;
    const [slot] = calendar.slotsOn(calendar.addWorkingDays(await this.now(), workingDays));
    if (!slot) throw new TypeError("The policy's calendar has no slots.");
    return slot;
  }

  load(kind: ResourceKind, id: string): Promise<Resource | undefined> {
    return internalsOf(this.simulator).engine.read((work) => work.load(kind, id));
  }

  async holderOf(linkId: string): Promise<string> {
    const link = await this.load(productKind, linkId);
    if (link) return link.owner;
    throw new TypeError(`There is no link ${JSON.stringify(linkId)}.`);
  }

  browse(kind: ResourceKind, key: string): Promise<Resource[]> {
    return internalsOf(this.simulator).engine.read((work) => work.browse(kind, key));
  }
}
