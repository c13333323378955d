import type { Item } from '../../base/rulebook/rule.ts';
import type { Characteristic } from '../../base/wire/common.ts';

/** A product as a request describes it. */
export interface RequestedProduct {
  id?: string;
  href?: string;
  name?: string;
  productSpecification: { id: string; name?: string; version?: string };
  characteristic?: readonly Characteristic[];
  place?: { id: string; role: string };
  productRelationship?: readonly { type?: string; product: { id?: string; href?: string } }[];
}

/** The fields that an order line and a qualification item have in common, so that their validators can share checks. */
export interface ProductItem extends Item {
  specification: string;
  product: RequestedProduct;
  /** Relations to other items of the same request. */
  relations: readonly { id: string; type: string }[];
  /** The name of the request field that holds `relations`. */
  relationsField: string;
}
