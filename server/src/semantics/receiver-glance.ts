// What one look at a method's own body proves about its receiver. `receiverEffectsOf` knows more, but
// follows calls through any number of bodies and packages, which a hover has no time for.
import type { Member } from '../types/embedding';
import { underlying } from '../types/substitution';
import type { Method } from '../types/type';
import { accessesOf, isWrite, staysInside, type Access } from './accesses';
import type { Checker } from './checker';
import { acceptsNil } from './nil-receivers';
import type { Program } from './program';

/** Each fact is certain where it holds. Where it does not, we only failed to see it. */
export interface ReceiverGlance {
  /** `reads`: nothing that it holds or points to is written, or handed to code that could write it. */
  readonly use: 'none' | 'reads' | 'any';
  /** A value method assigns to its copy, and to nothing that the copy shares. */
  readonly writesCopy: boolean;
  /** The first field through which a value method writes to memory that all copies share. */
  readonly sharedField: string | undefined;
  /** A function, since this alone may look into the methods that it calls. */
  readonly acceptsNil: () => boolean;
  /** The methods that it selects on the receiver itself. */
  readonly ownCalls: readonly Member<Method>[];
}

/** About ten milliseconds of parsing. */
const longestBody = 15_000;

export function glanceAtReceiver(program: Program, method: Method): ReceiverGlance | undefined {
  const declaration = method.site?.file.declarationAt(method.site.span.start);
  if (method.receiver === 'interface' || declaration?.bodyStart === undefined) return undefined;
  const checker =
    declaration.end - declaration.bodyStart > longestBody ? undefined : program.checkerAt(method);
  if (!checker || declaration.damaged) return undefined;

  const accesses = checker.receiver ? accessesOf(checker, checker.receiver) : [];
  const copyWrites = method.receiver === 'value' ? accesses.filter(isWrite) : [];
  const onlyReads = accesses.every(access => isHarmlessRead(checker, access));
  return {
    use: accesses.length === 0 ? 'none' : onlyReads ? 'reads' : 'any',
    writesCopy: copyWrites.length > 0 && copyWrites.every(({ path }) => staysInside(path)),
    // Once the copy has been changed, its fields may point to something of its own.
    sharedField: accesses.some(mayChangeVariable) ? undefined : copyWrites[0]?.path[0],
    acceptsNil: () => acceptsNil(program, method),
    ownCalls: accesses.flatMap(({ root, method: use }) => (use?.selector.operand === root ? use.member : [])),
  };
}

function mayChangeVariable(access: Access): boolean {
  const takesAddress = access.kind === 'address' || access.method?.adjustment === 'address';
  return staysInside(access.path) && (isWrite(access) || takesAddress || access.kind === 'unknown');
}

/** Reading a pointer, slice or map hands out the right to write through it; measuring one does not. */
function isHarmlessRead(checker: Checker, { kind, expression }: Access): boolean {
  if (kind !== 'read') return kind === 'nilCheck';
  const type = underlying(checker.typeOf(expression));
  if (type.kind === 'basic') return type.category !== 'unsafePointer';
  const callee = expression.parent?.kind === 'call' ? checker.calleeOf(expression.parent) : undefined;
  return callee?.kind === 'builtin' && (callee.name === 'len' || callee.name === 'cap');
}
