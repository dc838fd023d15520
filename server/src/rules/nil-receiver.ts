import type { Checker } from '../checker/checker';
import type { MethodUse } from '../checker/selections';
import { accessAt, rootOf, type Access } from '../flow/accesses';
import { panicsOnNil } from '../flow/nil-behaviour';
import { nilPartAt, nilSourcesIn, staysNil } from '../flow/nil-parts';
import { receiverOnNil } from '../flow/receiver-effects';
import { siteOfWitness } from '../flow/summary';
import type { Node } from '../syntax/nodes';
import type { Site } from '../syntax/source-file';
import { steps, type Path } from '../types/paths';
import { underlying } from '../types/substitution';
import { encodingsThroughOmittedFields } from './evidence/omitted-fields';
import { expectsPanic } from './evidence/provoked-panics';
import { callsThroughUnsetFields } from './evidence/unset-fields';
import type { Rule } from './rule';

export const nilReceiver: Rule = {
  id: 'nil-receiver',
  category: 'bug',
  severity: 'warning',
  summary: 'A method is called on something that is certainly nil, and will panic.',
  description: `Within one function, the rule reports:

- a method that stores in its receiver, called on a nil map;
- a value method called through a nil pointer, or a pointer method that always uses what it points to;
- a method promoted through an embedded pointer or interface that was left unset.

It also reports a promoted method that is called, directly, through an interface or by an encoder, where nothing in the
package ever sets the embedded pointer or interface, or a literal that is encoded leaves it out. A fake in a test may embed an interface for the methods that nobody calls.

It stays silent on methods that accept nil, in functions that expect a panic, and on any doubt: the variable
may have been assigned, tested, or reached through its address or a closure.

There is no automatic fix, since only you know what the value should be.`,
  example: `package main

type labels map[string]string

func (l labels) put(key, value string) { l[key] = value }

func main() {
	var l labels
	l.put("app", "shop") // want
}
`,
  equivalents: ['staticcheck', 'SA5000', 'govet', 'nilness', 'GoMaybeNil'],

  *check(checker) {
    const reported = new Set<Node>();
    const sources = nilSourcesIn(checker);
    for (const { callee } of checker.nodes('call')) {
      const root = rootOf(callee);
      const candidates =
        callee.kind === 'selector' && root.kind === 'name' ? sources.get(root.text) : undefined;
      const access =
        candidates && !checker.textOf(callee).includes('[') ? accessAt(checker, root) : undefined;
      if (!candidates || access?.expression !== callee || !access.method?.compiles) continue;
      for (const source of candidates) {
        const part = nilPartAt(checker, source, access);
        const fault = part && faultOf(checker, access, access.method, part);
        if (!fault || !staysNil(checker, source, access, part) || expectsPanic(checker)) continue;
        const spelled = `\`${[checker.textOf(root), ...part.filter(step => step !== '*')].join('.')}\``;
        reported.add(callee);
        yield {
          span: callee,
          message: `This call panics: ${spelled} is nil, and \`${access.method.selector.name.text}\` ${fault.reason}.`,
          related: [
            { site: checker.siteOf(source.mention), message: `${spelled} is nil from here on` },
            ...(fault.site ? [{ site: fault.site, message: 'The panic happens here' }] : []),
          ],
        };
        break;
      }
    }
    const omitted = encodingsThroughOmittedFields(checker);
    for (const call of [...omitted, ...callsThroughUnsetFields(checker)]) {
      const { node, field, method, site } = call;
      if (
        reported.has(node) ||
        (omitted.includes(call) && expectsPanic(checker) && checker.scope.file.isTest)
      )
        continue;
      reported.add(node);
      const [why, when] = omitted.includes(call)
        ? ['this literal leaves nil', 'nil unless it is set']
        : ['nothing ever sets', 'always nil'];
      yield {
        span: node,
        message: `A call of \`${method.name}\` on this value panics: it is promoted from the embedded \`${field.name}\`, which ${why}.`,
        related: [
          { site: field.site, message: `\`${field.name}\` is ${when}` },
          ...(site ? [{ site, message: 'The panic happens here' }] : []),
        ],
      };
    }
  },
};

/** Why the method cannot run when `part` is nil, as the end of a sentence. */
function faultOf(
  { program }: Checker,
  { path }: Access,
  { member, adjustment }: MethodUse,
  part: Path,
): { reason: string; site?: Site | undefined } | undefined {
  const { declared, holder } = member;
  const isPromoted = member.path.length > 0;
  if (part.length < path.length) {
    const copies = adjustment === 'dereference' && part.length === path.length - 1;
    return {
      reason: copies
        ? 'has a value receiver, which is copied from what it points to'
        : 'is reached through it',
    };
  }
  if (declared.receiver === 'interface')
    return isPromoted ? { reason: 'is promoted from that embedded interface' } : undefined;
  const isPointer = declared.receiver === 'pointer' && adjustment === 'none';
  if (!isPointer && underlying(holder).kind !== 'map') return undefined;
  const behaviour = receiverOnNil(program, declared, adjustment === 'address' ? [steps.pointee] : []);
  if (!behaviour.fault || !panicsOnNil(behaviour)) return undefined;
  return {
    reason: isPointer ? 'uses what it points to' : 'stores in that map',
    site: siteOfWitness(behaviour.fault),
  };
}
