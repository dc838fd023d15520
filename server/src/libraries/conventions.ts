// Methods that the standard library finds by name and signature, and the receivers that they need.
import { remember } from '../base/remember';
import { isExported } from '../syntax/tokens';
import { formatType } from '../types/format';
import type { Method, Parameter, ReceiverKind } from '../types/type';

/** `decoder`s fill their receiver; `encoder`s and `formatter`s describe it. */
export type WellKnownRole = 'decoder' | 'encoder' | 'formatter' | 'heap';

const bytesAndError = '([]uint8, error)';

/** Signatures are written with package names, `uint8` for `byte`, and no parameter names. */
const wellKnown: readonly (readonly [name: RegExp, signature: RegExp | string, role: WellKnownRole])[] = [
  [/^Unmarshal/, /^\(.+\) \(error\)$/, 'decoder'],
  [/^(?:Scan|Decode)\p{Lu}/u, /^\(.+\) \((?:.+, )?error\)$/, 'decoder'],
  [/^GobDecode$/, '([]uint8) (error)', 'decoder'],
  [/^Scan$/, /^\((?:any|fmt\.ScanState, int32)\) \(error\)$/, 'decoder'],
  [/^Set$/, '(string) (error)', 'decoder'],
  [/^Marshal/, /\) \((?:.+, )?error\)$/, 'encoder'],
  [/^Append(?:Text|Binary)$/, `([]uint8) ${bytesAndError}`, 'encoder'],
  [/^GobEncode$/, `() ${bytesAndError}`, 'encoder'],
  [/^Value$/, '() (driver.Value, error)', 'encoder'],
  [/^(?:String|GoString|Error)$/, '() (string)', 'formatter'],
  [/^Format$/, '(fmt.State, int32) ()', 'formatter'],
  [/^LogValue$/, '() (slog.Value)', 'formatter'],
  [/^Push$/, '(any) ()', 'heap'],
  [/^Pop$/, '() (any)', 'heap'],
];

export function wellKnownRole(method: Method): WellKnownRole | undefined {
  const candidates = wellKnown.filter(([name]) => name.test(method.name));
  const signature = candidates.length > 0 ? method.signature.value : undefined;
  if (signature?.kind !== 'signature' || method.generic) return undefined;
  const shape = shapeOfSignature(method);
  return candidates.find(([, wanted]) =>
    typeof wanted === 'string' ? wanted === shape : wanted.test(shape),
  )?.[2];
}

/**
 * Why a method has to keep its receiver kind whatever the type's other methods have, as a clause.
 * `siblings` are all the methods declared on its type.
 */
export function whyReceiverIsRequired(method: Method, siblings: readonly Method[]): string | undefined {
  const role = wellKnownRole(method);
  const has = (name: string): boolean => siblings.some(sibling => sibling.name === name);
  if (method.receiver === 'value') {
    return role === 'encoder' ? 'an encoder needs a value receiver to be found on values too' : undefined;
  }
  // `Set` is an everyday name: only beside `String` does it make a `flag.Value`.
  if (role === 'decoder' && (method.name !== 'Set' || has('String')))
    return 'a decoder must change its receiver';
  const isHeap = role === 'heap' && ['Len', 'Less', 'Swap', 'Push', 'Pop'].every(has);
  return isHeap ? '`heap.Interface` has it change the length' : undefined;
}

/** The methods whose receiver kind is their author's choice, by kind. */
export function freeReceivers(methods: readonly Method[]): ByReceiver {
  return remember(knownFree, methods, () => {
    const free = methods.filter(method => whyReceiverIsRequired(method, methods) === undefined);
    return {
      value: free.filter(method => method.receiver === 'value'),
      pointer: free.filter(method => method.receiver === 'pointer'),
    };
  });
}

type ByReceiver = Readonly<Record<Exclude<ReceiverKind, 'interface'>, readonly Method[]>>;

const knownFree = new WeakMap<readonly Method[], ByReceiver>();

/** Like `time.Time`: a value to its users, with decoders and unexported helpers on the pointer. */
export function isValueTypeWithHelpers(methods: readonly Method[]): boolean {
  return (
    methods.some(({ receiver, name }) => receiver === 'value' && isExported(name)) &&
    freeReceivers(methods).pointer.every(({ name }) => !isExported(name))
  );
}

/** Such as `([]uint8) (int, error)`. */
export function shapeOfSignature({ signature: { value } }: Method): string {
  return value.kind === 'signature' ? `(${shapeOf(value.parameters)}) (${shapeOf(value.results)})` : '';
}

function shapeOf(parameters: readonly Parameter[]): string {
  return parameters
    .map(({ type }) => formatType(type, owner => owner.name))
    .join(', ')
    .replace(/\bbyte\b/g, 'uint8')
    .replace(/\brune\b/g, 'int32');
}
