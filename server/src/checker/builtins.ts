// The results of built-in functions, whose types follow from their arguments.
import type { Call } from '../syntax/nodes';
import {
  anyType,
  byte,
  commonType,
  complex128,
  complex64,
  defaultType,
  float32,
  float64,
  int,
  isUntyped,
  string,
  uintptr,
  unsafePointer,
  untyped,
} from '../types/predeclared';
import { pointerTo, sliceOf, unknown, type Type } from '../types/type';
import { argumentsOf } from './calls';
import type { Checker } from './checker';
import { structureOf, unsupported, value, type Operand } from './expressions';

const fixedResults = new Map<string, Type>([
  ['len', int],
  ['cap', int],
  ['copy', int],
  ['recover', anyType],
  ['unsafe.Add', unsafePointer],
  ['unsafe.Alignof', uintptr],
  ['unsafe.Offsetof', uintptr],
  ['unsafe.Sizeof', uintptr],
  ['unsafe.String', string],
  ['unsafe.StringData', pointerTo(byte)],
]);

const noResult: Type = { kind: 'tuple', elements: [] };

export function builtinResult(checker: Checker, name: string, call: Call): Operand {
  const fixed = fixedResults.get(name);
  if (fixed) return value(fixed);
  const [first = unknown(`\`${name}\` has no argument`), ...others] = argumentsOf(checker, call).types;
  switch (name) {
    case 'append':
    case 'make':
      return value(first);
    // Since Go 1.26 the argument may be a value.
    case 'new':
      return value(pointerTo(defaultType(first)));
    case 'min':
    case 'max':
      return arithmetic(checker, call, others.reduce(commonType, first));
    case 'complex':
      return arithmetic(
        checker,
        call,
        byWidth(others.reduce(commonType, first), untyped.imaginary, complex64, complex128),
      );
    case 'real':
    case 'imag':
      return arithmetic(checker, call, byWidth(first, untyped.float, float32, float64));
    case 'unsafe.Slice':
    case 'unsafe.SliceData': {
      const structure = structureOf(first);
      if (structure.kind === 'pointer') return value(sliceOf(structure.element));
      return value(
        structure.kind === 'slice' ? pointerTo(structure.element) : unsupported(structure, 'sliced'),
      );
    }
    default:
      return value(noResult);
  }
}

function arithmetic(checker: Checker, call: Call, type: Type): Operand {
  const constant = call.arguments.every(argument => checker.operandOf(argument).mode === 'constant');
  return { mode: constant ? 'constant' : 'value', type };
}

function byWidth(argument: Type, constant: Type, narrow: Type, wide: Type): Type {
  if (isUntyped(argument)) return constant;
  const structure = structureOf(argument);
  if (structure.kind !== 'basic') return unsupported(structure, 'used as a number');
  return structure.identity === 'float32' || structure.identity === 'complex64' ? narrow : wide;
}
