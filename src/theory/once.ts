/** A value that is made at first need. */
export function once<Result>(make: () => Result): () => Result {
  let result: Result | undefined;
  return () => (result ??= make());
}

/** Remembers a pure function of an object, for as long as the object lives. */
export function oncePer<Argument extends object, Result>(
  make: (argument: Argument) => Result,
): (argument: Argument) => Result {
  const known = new WeakMap<Argument, Result>();
  return (argument) => {
    let result = known.get(argument);
    if (result === undefined) known.set(argument, (result = make(argument)));
    return result;
  };
}

interface Store<Name, Value> {
  get(name: Name): Value | undefined;
  set(name: Name, value: Value): unknown;
}

/** A map's entry, which is made at first need. */
export function entry<Name, Value>(map: Store<Name, NoInfer<Value>>, name: Name, make: () => Value): Value {
  let value = map.get(name);
  if (value === undefined) map.set(name, (value = make()));
  return value;
}

let nextId = 0;

/** A number that stands for an object in the name of an entry. */
export const idOf = oncePer<object, number>(() => nextId++);
