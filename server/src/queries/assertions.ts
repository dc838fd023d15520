import type { Checker } from '../checker/checker';
import type { Expression } from '../syntax/nodes';

/**
 * This is a type that code asserts: the `T` of `operand.(T)`, or of one case of a type switch on `operand`.
 */
export interface AssertedType {
  readonly operand: Expression;
  readonly type: Expression;
}

export function assertionsIn(checker: Checker): AssertedType[] {
  return [
    ...checker.nodes('assertion'),
    ...checker
      .nodes('typeSwitch')
      .flatMap(({ subject, clauses }) =>
        clauses.flatMap(({ cases }) => cases.map(type => ({ operand: subject, type }))),
      ),
  ];
}
