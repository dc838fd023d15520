import { remember } from '../base/remember';
import { code, say } from '../explain/document';
import { declaredMethodOf, isHandWritten } from '../flow/declared-methods';
import { freeReceivers, isValueTypeWithHelpers } from '../libraries/conventions';
import { recommendedUnifications } from '../refactorings/receivers/actions';
import type { Method } from '../types/type';
import { declaredAt } from './related';
import type { Rule } from './rule';

export const mixedReceivers: Rule = {
  id: 'mixed-receivers',
  category: 'convention',
  severity: 'info',
  summary: 'A type has both value and pointer receivers.',
  description: `With both kinds, \`T\` and \`*T\` satisfy different interfaces, and some methods work on a copy
while others change the original. The rule reports the kind that has fewer methods; on a tie, the value receivers.

It does not count the mixes that Go requires, which it knows by name and signature:

- decoders, which need a pointer: \`Unmarshal…\`, \`Scan\`, \`GobDecode\`, and the \`Set\` of a \`flag.Value\`, and
  a library's own, such as \`ScanText\` or \`DecodeBinary\`;
- encoders with a value receiver: \`Marshal…\`, \`AppendText\`, \`AppendBinary\`, \`GobEncode\`, \`Value\`;
- the \`Push\` and \`Pop\` of a \`heap.Interface\`.

Nor does it count methods in generated files. It is silent on a type like \`time.Time\`, which has exported value
methods, and on the pointer only decoders and unexported helpers.

The two fixes change all the type's receivers to pointers, or all to values, and update the code that uses them.`,
  example: `package main

type cart struct{ items []string }

func (c *cart) add(item string) { c.items = append(c.items, item) }

func (c *cart) clear() { c.items = nil }

func (c cart) size() int { return len(c.items) } // want
`,
  equivalents: ['recvcheck', 'GoMixedReceiverTypes'],

  *check(checker) {
    const declared = declaredMethodOf(checker);
    if (!declared) return;
    const { method, receiver, type, siblings } = declared;
    const { minority, majority } = remember(splits, siblings, split);
    const [first] = majority;
    if (!first || !minority.includes(method)) return;

    const { name } = type.definition;
    const others = majority.length === 1 ? `\`${first.name}\` has` : `${majority.length} other methods have`;
    yield {
      span: receiver.type,
      message:
        method.receiver === 'value'
          ? `\`${method.name}\` works on a copy of the \`${name}\`, while ${others} a pointer receiver. Give a type one kind of receiver.`
          : `\`${method.name}\` is in the method set of \`*${name}\` only, while ${others} a value receiver. Give a type one kind of receiver.`,
      related: majority
        .slice(0, listedMethods)
        .flatMap(other => declaredAt(other, say`${code(other.name)} has a ${other.receiver} receiver`)),
      fixes: () => recommendedUnifications(checker.program, type),
    };
  },
};

const listedMethods = 3;

type Split = Readonly<Record<'minority' | 'majority', readonly Method[]>>;

const splits = new WeakMap<readonly Method[], Split>();

function split(methods: readonly Method[]): Split {
  const isUniform = methods.every(({ receiver }) => receiver === methods[0]?.receiver);
  if (isUniform || isValueTypeWithHelpers(methods)) return { minority: [], majority: [] };
  const free = freeReceivers(methods);
  const [value, pointer] = [free.value.filter(isHandWritten), free.pointer.filter(isHandWritten)];
  return value.length <= pointer.length
    ? { minority: value, majority: pointer }
    : { minority: pointer, majority: value };
}
