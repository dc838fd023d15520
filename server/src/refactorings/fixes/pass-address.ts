import { calledName } from '../../checker/calls';
import type { Checker } from '../../checker/checker';
import { receiverEffectsOf } from '../../flow/receiver-effects';
import { reflectiveUsesAt } from '../../flow/reflective-calls';
import { runTimeLookups } from '../../libraries/run-time-lookups';
import { wordPattern } from '../../search/references';
import type { Call, Expression } from '../../syntax/nodes';
import { withoutParentheses } from '../../syntax/traverse';
import { pointerTo, type Method } from '../../types/type';
import { withLayout } from '../layout';
import { insert, planOf, quickAction, replace, type Action } from '../plan';

/** Offered where the argument has an address, and a library that gets it then calls `method`. */
export function passAddress(checker: Checker, call: Call, argument: Expression, method: Method): Action[] {
  const { mode, type } = checker.operandOf(argument);
  if (mode !== 'variable' && withoutParentheses(argument).kind !== 'composite') return [];
  const reflectiveUses = reflectiveUsesAt(checker, call).filter(
    reflectiveUse => reflectiveUse.argument === argument,
  );
  const lookups = reflectiveUses.flatMap(reflectiveUse =>
    runTimeLookups(reflectiveUse, pointerTo(type), checker.viewpoint),
  );
  const runs = lookups.some(({ called }) => called?.declared === method);
  if (!runs || lookups.some(({ skipped }) => skipped?.declared === method)) return [];

  const text = checker.textOf(argument);
  const { writes } = receiverEffectsOf(checker.program, method);
  const isKept =
    call.parent?.kind === 'goOrDefer' ||
    reflectiveUses.some(({ library, verb }) =>
      verb ? verb.letter === 'w' : library.keepers?.test(calledName(call) ?? ''),
    );
  const risks = [
    reflectiveUses.length > 1 && `Another verb formats \`${text}\` too, and will get the pointer.`,
    isKept && `The value is used later, and will then show any change made to \`${text}\` meanwhile.`,
    writes.length > 0 && `\`${method.name}\` changes its receiver, and so will change \`${text}\`.`,
    mentionsCaller(checker, method) &&
      `\`${method.name}\` may call this function, which would then call itself forever.`,
  ].flatMap(message =>
    message ? { kind: 'sharedValue' as const, site: checker.siteOf(argument), message } : [],
  );

  const { file } = checker.scope;
  const pointer = argument.kind === 'unary' && argument.operator === '*' ? argument.operand : undefined;
  const edit = pointer
    ? replace(file, { start: argument.start, end: pointer.start }, '')
    : insert(file, argument.start, '&');
  const edits = withLayout([edit]);
  const shown = pointer ? checker.textOf(pointer) : `&${text}`;
  return [
    quickAction(shown.includes('{') ? 'Pass its address' : `Pass ${shown}`, () => planOf(edits, risks), true),
  ];
}

function mentionsCaller({ declaration }: Checker, { site }: Method): boolean {
  const own = site?.file.declarationAt(site.span.start);
  return (
    own !== undefined && wordPattern(declaration.names.map(({ text }) => text)).test(own.file.textOf(own))
  );
}
