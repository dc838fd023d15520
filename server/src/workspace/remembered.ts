/** The map's value for the key, which is created and stored if there is none yet. */
export function remembered<Key, Value extends object>(
  map: { get(key: Key): Value | undefined; set(key: Key, value: Value): unknown },
  key: NoInfer<Key>,
  create: () => NoInfer<Value>,
): Value {
  let value = map.get(key);
  if (!value) map.set(key, (value = create()));
  return value;
}
