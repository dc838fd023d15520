// What one look at a method's own body proves about its receiver. `receiverEffectsOf` knows more, but
// follows calls through any number of bodies and packages, which a hover has no time for.
import type { Checker } from '../checker/checker';
import type { Program } from '../checker/program';
import { methodUseOf } from '../checker/selections';
import type { Expression } from '../syntax/nodes';
import { isExpression } from '../syntax/traverse';
import type { Member } from '../types/embedding';
import { underlying } from '../types/substitution';
import type { Method } from '../types/type';
import { accessAt, isWrite, rootOf, staysInside, type Access } from './accesses';
import { acceptsNil } from './nil-receivers';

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
  readonly ownCalls: () => Member<Method>[];
}

/** About ten milliseconds of parsing. */
const longestBody = 15_000;

export function glanceAtReceiver(program: Program, method: Method): ReceiverGlance | undefined {
  const declaration = method.site?.file.declarationAt(method.site.span.start);
  if (method.receiver === 'interface' || declaration?.bodyStart === undefined) return undefined;
  const checker =
    declaration.end - declaration.bodyStart > longestBody ? undefined : program.checkerAt(method);
  if (!checker || declaration.damaged) return undefined;

  const uses = checker.receiver ? checker.usesOf(checker.receiver) : [];
  // Following a use resolves its fields' types, often in other packages, so the syntax is asked first.
  const roles = uses.map(roleOf);
  const accesses =
    method.receiver === 'value' && roles.includes('assigned') ? uses.map(use => accessAt(checker, use)) : [];
  const copyWrites = accesses.filter(isWrite);
  const onlyReads =
    roles.every(role => role === 'other') &&
    uses.every(use => isHarmlessRead(checker, accessAt(checker, use)));
  return {
    use: uses.length === 0 ? 'none' : onlyReads ? 'reads' : 'any',
    writesCopy: copyWrites.length > 0 && copyWrites.every(({ path }) => staysInside(path)),
    // Once the copy has been changed, its fields may point to something of its own.
    sharedField: accesses.some(mayChangeVariable) ? undefined : copyWrites[0]?.path[0],
    acceptsNil: () => acceptsNil(program, method),
    ownCalls: () =>
      uses.flatMap(
        ({ parent }) => (parent?.kind === 'selector' && methodUseOf(checker, parent)?.member) || [],
      ),
  };
}

/** What is done with the whole of `r.a[i].b`, given its `r`. */
function roleOf(use: Expression): 'called' | 'assigned' | 'other' {
  let whole = use;
  while (whole.parent && isExpression(whole.parent) && rootOf(whole.parent) === use) whole = whole.parent;
  const { parent } = whole;
  if (parent?.kind === 'call') return parent.callee === whole ? 'called' : 'other';
  const isTarget = (parent?.kind === 'assignment' || parent?.kind === 'range') && parent.left.includes(whole);
  return isTarget || parent?.kind === 'increment' ? 'assigned' : 'other';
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
