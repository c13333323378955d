import type { Simulator, World } from '@mwdk/core';
import { productKind } from '@mwdk/core/apis';
import { toInstant } from '@mwdk/core/calendar';
import type { Move, Resource, ResourceKind } from '@mwdk/core/lifecycle';
import { internalsOf, type SimulatorConfig } from '@mwdk/core/simulator';
import type { Client } from '../client/client.ts';
import type { ClientOptions } from '../client/options.ts';

/** The simulator did not do what a given or `drive` needs, such as when it rejects an order that should complete. */
export class GivenError extends Error {}

/** Returns the Authorization header with the operator's token that expires last, or no header if it has no token. */
export function credentialsOf({ operators }: World, operator: string): Record<string, string> {
  const endOf = ({ expires }: { expires?: string }) => (expires === undefined ? Number.MAX_VALUE : toInstant(expires));
  const tokens = operators.find(({ id }) => id === operator)?.tokens ?? [];
  const token = tokens.toSorted((a, b) => endOf(a) - endOf(b)).at(-1);
  return token ? { Authorization: `Bearer ${token.value}` } : {};
}

/** What the givens and `drive` share. They may read the store, but change it only through a client or the back office. */
export class KitContext {
  private lastNumber = 0;

  constructor(
    readonly simulator: Simulator,
    private readonly newClient: (operator: string, options: Partial<ClientOptions<'opl'>>) => Client,
    /** The default owner of what they create. */
    readonly operator: string,
  ) {}

  get config(): SimulatorConfig {
    return internalsOf(this.simulator).engine.config;
  }

  /** Returns a new client each time, because an older one may hold an ETag that the back office has outdated. */
  client(operator: string): Client {
    const { profile, world } = this.config;
    if (!profile.operation('POST productOrder'))
      throw new TypeError(`The profile "${profile.name}" has no orders, lines or tickets.`);
    return this.newClient(operator, {
      retryOnConflict: true,
      facts: { catalog: world.catalog },
      headers: () => credentialsOf(world, operator),
    });
  }

  /** Returns a number that no given has used. The store counts, so restarts and other instances do not repeat one. */
  async nextNumber(): Promise<number> {
    const number = await internalsOf(this.simulator).engine.write(async ({ transaction }) => {
      let next = await transaction.next('given');
      // A reset restarts the count, but the backend under test may still know the earlier numbers.
      while (next <= this.lastNumber) next = await transaction.next('given');
      return next;
    });
    this.lastNumber = Math.max(this.lastNumber, number);
    return number;
  }

  async now(): Promise<number> {
    return toInstant(await this.simulator.now());
  }

  /** Returns the first slot of the day that is `workingDays` from now. */
  async slotIn(workingDays: number) {
    const { calendar } = this.config;
    const [slot] = calendar.slotsOn(calendar.addWorkingDays(await this.now(), workingDays));
    if (!slot) throw new TypeError("The policy's calendar has no slots.");
    return slot;
  }

  load(kind: ResourceKind, id: string): Promise<Resource | undefined> {
    return internalsOf(this.simulator).engine.read((work) => work.load(kind, id));
  }

  /** Returns a message that names the move's guard if the guard stops the move now, and otherwise undefined. */
  guardFailure(kind: ResourceKind, resource: Resource, move: Move): Promise<string | undefined> {
    return internalsOf(this.simulator).engine.read((work) => work.guardFailure(kind, resource, move));
  }

  async ownerOf(linkId: string): Promise<string> {
    const link = await this.load(productKind, linkId);
    if (link) return link.owner;
    throw new TypeError(`There is no link ${JSON.stringify(linkId)}.`);
  }

  browse(kind: ResourceKind, key: string): Promise<Resource[]> {
    return internalsOf(this.simulator).engine.read((work) => work.browse(kind, key));
  }
}
