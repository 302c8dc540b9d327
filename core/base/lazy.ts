/** For a table that takes a while to work out, and that most commands never use. It is made when first asked for. */
export function lazy<Value extends object>(make: () => Value): () => Value {
  let value: Value | undefined;
  return () => (value ??= make());
}
