type Extended<Base, Fields> = Omit<Base, keyof Fields> & Fields;
type Computed<T> = { [Key in keyof T]: T[Key] extends () => infer Value ? Value : T[Key] };

/** `{ ...base, ...fields }`. In Node 20, adding keys after a spread takes ten times the time and memory. */
export function extend<Base extends object, Fields extends object>(
  base: Base,
  fields: Fields,
): Extended<Base, Fields> {
  return Object.assign({}, base, fields);
}

/**
 * Like `extend`, but a field that is a function is replaced by its result when it is first read.
 * An object with getters of its own would be slow to create, and Liquid ignores those of a class.
 */
export function extendLazily<Base extends object, Fields extends object>(
  base: Base,
  fields: Fields,
): Extended<Base, Computed<Fields>> {
  return new Proxy(extend(base, fields), computeOnRead) as Extended<Base, Computed<Fields>>;
}

const computeOnRead = {
  get(object: Record<PropertyKey, unknown>, key: PropertyKey): unknown {
    const value = object[key];
    if (typeof value !== "function" || !Object.hasOwn(object, key)) return value;
    return (object[key] = (value as () => unknown)());
  },
};
