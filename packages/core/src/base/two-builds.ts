// The package has an ES module build and a CommonJS build, and one program can load both. Each build then has its own
// classes and its own WeakMaps. Symbols from `Symbol.for` are the same in both, so these helpers use them instead.

/** Makes `instanceof` accept instances of the other build's copy of a class. Call it in the class's static block. */
export function brand(type: { prototype: object }, name: string): void {
  const mark = Symbol.for(`mwdk.${name}`);
  Object.defineProperty(type.prototype, mark, { value: true });
  Object.defineProperty(type, Symbol.hasInstance, {
    value(this: unknown, value: unknown): boolean {
      // A subclass inherits this method. Unless it has a brand of its own, it must get the usual check.
      if (this !== type) return Function.prototype[Symbol.hasInstance].call(this, value);
      return typeof value === 'object' && value !== null && mark in value;
    },
  });
}

/** Returns a replacement for a WeakMap that both builds share. It stores the value in a hidden property of the key. */
export function hiddenProperty<Value>(name: string) {
  const key = Symbol.for(`mwdk.${name}`);
  return {
    get: (owner: object) => (owner as Record<symbol, Value | undefined> | undefined)?.[key],
    set: (owner: object, value: Value) => void Object.defineProperty(owner, key, { value }),
  };
}
