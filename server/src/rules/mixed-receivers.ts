import { remember } from '../base/remember';
import type { Program } from '../checker/program';
import { code, counted, say } from '../explain/document';
import { declaredMethodOf, isHandWritten } from '../flow/declared-methods';
import { freeReceivers, isValueTypeWithHelpers } from '../libraries/conventions';
import { recommendedUnifications } from '../refactorings/receivers/actions';
import { methodsToUnify, type ReceiverChoice } from '../refactorings/receivers/directions';
import type { Method } from '../types/type';
import { declaredAt } from './related';
import { guardsSecret } from './evidence/default-text';
import type { Rule, RuleContext } from './rule';

export const mixedReceivers: Rule = {
  id: 'mixed-receivers',
  category: 'convention',
  severity: 'info',
  summary: 'A type has both value and pointer receivers.',
  description: `With both kinds, \`T\` and \`*T\` satisfy different interfaces, and some methods work on a copy
while others change the original. The rule reports a type once, on its first value method that could take a pointer, and lists the others.

It does not count the mixes that Go requires, which it knows by name and signature:

- decoders, which need a pointer: \`Unmarshal…\`, \`Scan\`, \`GobDecode\`, and the \`Set\` of a \`flag.Value\`, and
  a library's own, such as \`ScanText\` or \`DecodeBinary\`;
- encoders with a value receiver: \`Marshal…\`, \`AppendText\`, \`AppendBinary\`, \`GobEncode\`, \`Value\`;
- the \`Push\` and \`Pop\` of a \`heap.Interface\`.

Nor does it count a method that copies on purpose, a value \`String\` that guards a secret, a method with an ignore comment,
or one in a generated file. It is silent on a type like \`time.Time\`, which has exported value
methods, and on the pointer only decoders and unexported helpers.

The fixes change all the type's receivers in a direction that Go's conventions support, and update the code that uses them.`,
  example: `package main

type cart struct{ items []string }

func (c *cart) add(item string) { c.items = append(c.items, item) }

func (c *cart) clear() { c.items = nil }

func (c cart) size() int { return len(c.items) } // want
`,
  equivalents: ['recvcheck', 'GoMixedReceiverTypes'],

  *check(checker, context) {
    const declared = checker.declaration.receiver?.pointer === false ? declaredMethodOf(checker) : undefined;
    if (!declared) return;
    const { method, receiver, type, siblings } = declared;
    const { value, pointer } = remember(checker.program.derived(createSplits), siblings, () =>
      split(checker.program, siblings, context),
    );
    const [first] = pointer;
    if (!first || value[0] !== method) return;

    const rest = value.length > 1 ? ` and ${counted(value.length - 1, 'other method')} work` : ' works';
    const others = pointer.length === 1 ? `\`${first.name}\` has` : `${pointer.length} methods have`;
    yield {
      span: receiver.type,
      message: `\`${method.name}\`${rest} on a copy of the \`${type.definition.name}\`, while ${others} a pointer receiver. Give a type one kind of receiver.`,
      related: [...value.slice(1), ...pointer.slice(0, listedPointers)].flatMap(other =>
        declaredAt(other, say`${code(other.name)} has a ${other.receiver} receiver`),
      ),
      fixes: () => recommendedUnifications(checker.program, type),
    };
  },
};

const listedPointers = 3;

type Split = Readonly<Record<ReceiverChoice, readonly Method[]>>;

function createSplits(): WeakMap<readonly Method[], Split> {
  return new WeakMap();
}

function split(program: Program, methods: readonly Method[], context: RuleContext): Split {
  if (methods.every(({ receiver }) => receiver === 'value') || isValueTypeWithHelpers(methods))
    return { value: [], pointer: [] };
  const counts = (method: Method): boolean => {
    const header = method.site?.file.declarationAt(method.site.span.start)?.header;
    const receiver = header?.kind === 'functionHeader' ? header.receiver : undefined;
    return (
      isHandWritten(method) &&
      !(method.site && receiver && context.isIgnored({ file: method.site.file, span: receiver.type }))
    );
  };
  const pointer = freeReceivers(methods).pointer.filter(counts);
  const value = pointer.length > 0 ? methodsToUnify(program, methods, 'pointer') : [];
  return { pointer, value: value.filter(method => counts(method) && !guardsSecret(program, method)) };
}
