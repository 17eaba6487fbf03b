/** Puts off `load` until its value is first wanted, and keeps that value. */
export function once<Value>(load: () => Value): () => Value {
  let value: Value | undefined;
  return () => (value ??= load());
}
