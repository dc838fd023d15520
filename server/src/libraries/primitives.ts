// Functions of the standard library whose source does not show what they do, because it ends in
// assembly, `unsafe` or the runtime. The flow analysis takes their behaviour from here.

/** What a function does with what one input points to. */
export type PrimitiveAction =
  | 'ignores'
  | 'reads'
  | 'writes'
  | 'locks'
  | 'unlocks'
  /** The input is a function, and is called before the primitive returns. */
  | 'calls'
  | 'startsGoroutine'
  /** The input is a container, and the first result is something that was stored in it. */
  | 'loads'
  | 'swaps'
  /** The input is a container, and what it holds goes to the function that comes next. */
  | 'lists'
  /** The input is put into the container that is the receiver. */
  | 'isStored'
  | 'isReturned'
  /** The result has the same elements in new memory. */
  | 'isCloned';

export interface Primitive {
  /** Matches qualified names: `import/path.Type.Method`. */
  readonly functions: RegExp;
  readonly receiver?: PrimitiveAction;
  /** For each parameter. The last one stands for any that follow. */
  readonly parameters: readonly PrimitiveAction[];
  /** It may wait for another goroutine, or show what one has written. */
  readonly synchronises?: boolean;
}

const container = String.raw`^sync(?:\.Map|\.Pool|/atomic\.Value|/atomic\.Pointer)\.`;

/** The first row that matches counts. */
const primitives: readonly Primitive[] = [
  { functions: /^sync\.(?:RW)?Mutex\.R?Lock$/, receiver: 'locks', parameters: [], synchronises: true },
  { functions: /^sync\.(?:RW)?Mutex\.R?Unlock$/, receiver: 'unlocks', parameters: [] },
  {
    functions: /^sync\.WaitGroup\.Go$/,
    receiver: 'writes',
    parameters: ['startsGoroutine'],
    synchronises: true,
  },
  { functions: /^sync\.WaitGroup\.(?:Add|Done)$/, receiver: 'writes', parameters: ['ignores'] },
  {
    functions: /^sync\.(?:WaitGroup\.Wait|Cond\.\w+|Once\.Do|(?:RW)?Mutex\.TryR?Lock)$/,
    receiver: 'writes',
    parameters: ['calls'],
    synchronises: true,
  },
  { functions: /^sync\.Map\.Range$/, receiver: 'lists', parameters: ['calls'], synchronises: true },
  {
    functions: new RegExp(`${container}Load$`),
    receiver: 'loads',
    parameters: ['reads'],
    synchronises: true,
  },
  { functions: new RegExp(container), receiver: 'swaps', parameters: ['isStored'], synchronises: true },
  { functions: /^sync\/atomic\.\w+\.Load$/, receiver: 'reads', parameters: [], synchronises: true },
  { functions: /^sync\/atomic\.\w+\.\w+$/, receiver: 'writes', parameters: ['ignores'], synchronises: true },
  { functions: /^sync\/atomic\.Load(?!Pointer)/, parameters: ['reads'], synchronises: true },
  { functions: /^sync\/atomic\.\w+(?<!Pointer)$/, parameters: ['writes', 'ignores'], synchronises: true },
  { functions: /^internal\/(?:race|msan|asan)\.|^runtime\.KeepAlive$/, parameters: ['ignores'] },
  { functions: /^reflect\.TypeOf$|^slices\.(?:overlaps|startIdx)$/, parameters: ['ignores'] },
  { functions: /^internal\/abi\.NoEscape$/, parameters: ['isReturned'] },
  { functions: /^internal\/bytealg\.|^crypto\/subtle\.ConstantTimeCompare$/, parameters: ['reads'] },
  { functions: /^(?:maps|slices|bytes)\.Clone$/, parameters: ['isCloned'] },
  { functions: /^sort\.Slice(?:Stable)?$/, parameters: ['writes', 'calls'] },
  { functions: /^sort\.SliceIsSorted$/, parameters: ['reads', 'calls'] },
  { functions: /^syscall\.(?:Write|Pwrite|WriteFile)$/, parameters: ['reads'], synchronises: true },
  { functions: /^syscall\.(?:Read|Pread|ReadFile)$/, parameters: ['writes'], synchronises: true },
];

export function primitiveOf(qualifiedName: string): Primitive | undefined {
  return primitives.find(({ functions }) => functions.test(qualifiedName));
}

const computations =
  /^(?:(?:math|math\/bits|path|unicode|unicode\/utf8)\.\w+|strings\.(?!Map$|\w+Func(?:Seq)?$)\w+|strconv\.(?!Append)\w+|errors\.New|fmt\.(?:Sprint\w*|Errorf)|time\.(?:Now|Since|Until|Date|Unix\w*|Duration\.\w+|Time\.(?!Append|Unmarshal|GobDecode)\w+))$/;

/** The function only computes a result, though its source uses a cache, a pool or assembly on the way. */
export function onlyComputes(qualifiedName: string): boolean {
  return computations.test(qualifiedName);
}

const endings =
  /^(?:os\.Exit|runtime\.Goexit|log\.(?:Logger\.)?(?:Fatal|Panic)(?:f|ln)?|testing\.\w+\.(?:Fatalf?|FailNow|Skip(?:f|Now)?))$/;

export function neverReturns(qualifiedName: string): boolean {
  return endings.test(qualifiedName);
}

/** Whether a function of this name, without its package, could be one that never returns. */
export function mayNeverReturn(name: string): boolean {
  return /^(?:panic$|Exit$|Goexit$|Fatal|Panic|FailNow$|Skip)/.test(name);
}
