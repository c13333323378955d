export { builtInCatalog } from './built-in.ts';
export type { Catalog } from './catalog.ts';
export type { ProductOffering, ProductSpecification } from './codecs.ts';
