// What a method's writes do once it has a pointer receiver, and which callers still will not see them.
import type { Checker } from '../../checker/checker';
import type { Variable } from '../../checker/entities';
import { isPointer } from '../../checker/selections';
import { accessesOf, placeOf } from '../../flow/accesses';
import { copyWritesOf } from '../../flow/intent/copy-writes';
import { isReadAfter } from '../../flow/liveness';
import { sourceOfTarget } from '../../flow/reaching-definitions';
import { ownReceiverEffects } from '../../flow/receiver-effects';
import type { Expression } from '../../syntax/nodes';
import { withoutParentheses } from '../../syntax/traverse';
import { overlap, staysInside, steps, type Path } from '../../types/paths';
import type { Method } from '../../types/type';
import type { ReceiverChange } from './change';

/** For a value method that is starred, and will work on its caller's value. */
export function reportWrites(change: ReceiverChange, checker: Checker, { name }: Method): void {
  const { writes, escapes, locks } = ownReceiverEffects(checker);
  const known = copyWritesOf(checker);
  const isCured = change.cured.has(name);
  const partAt = ([field]: Path): string =>
    `\`${field === undefined || field === steps.element ? change.typeName : field}\``;

  for (const { access, paths, purpose } of known) {
    const [site, part] = [checker.siteOf(access.expression), partAt(paths[0] ?? [])];
    if (purpose === 'scratch')
      change.report(
        'leakedWrite',
        site,
        `\`${name}\` would now change the caller’s ${part}, where it changed a copy for its own use.`,
      );
    else
      change.report(
        purpose === 'dead' ? 'cure' : 'likelyCure',
        site,
        `\`${name}\` will now change the caller’s ${part}.`,
      );
  }
  for (const { node, path } of locks.filter(each => staysInside(each.path)))
    change.report('cure', checker.siteOf(node), `\`${name}\` will now lock the caller’s ${partAt(path)}.`);
  for (const access of checker.receiver ? accessesOf(checker, checker.receiver) : []) {
    const callee = access.path.length === 0 ? access.method?.member.declared.name : undefined;
    if (!checker.receiver || callee === undefined || callee === name || !change.cured.has(callee)) continue;
    const isSeen = isReadAfter(checker, checker.receiver, access, [[]]);
    const message = `\`${name}\` will now let \`${callee}\` change the caller’s \`${change.typeName}\`.`;
    change.report(isSeen ? 'likelyCure' : 'cure', checker.siteOf(access.expression), message);
  }

  const doubtful = writes.find(
    ({ path, detail }) =>
      detail !== 'lock' && !known.some(({ paths }) => paths.some(each => overlap(each, path))),
  );
  if (doubtful)
    change.report(
      'leakedWrite',
      checker.siteOf(doubtful.node),
      `This may change the caller’s ${partAt(doubtful.path)}, and no longer a copy.`,
    );
  const kept = escapes.find(
    ({ detail, path }) =>
      !isReadLater(detail) &&
      !known.some(
        ({ paths, purpose, access }) =>
          purpose === 'lasting' && access.kind === 'address' && paths.some(each => overlap(each, path)),
      ),
  );
  if (kept)
    change.report(
      isCured && kept.witness.distance > 0 ? 'likelyCure' : 'escapedAddress',
      checker.siteOf(kept.node),
      `This would pass on the address of the caller’s \`${change.typeName}\`, and no longer of a copy.`,
    );
}

/** The receiver is held by a closure or a goroutine, whose reads and writes are all known. */
export function isReadLater(addressUse: string): boolean {
  return addressUse === 'closure' || addressUse === 'goroutine';
}

/** For the operand of a cured method, or a value that gets one through an interface. */
export function checkHasOriginal(
  change: ReceiverChange,
  checker: Checker,
  operand: Expression,
  method: Method,
): void {
  const { root, path } = placeOf(checker, operand);
  const variable = staysInside(path) ? checker.variableOf(root) : undefined;
  const copy =
    variable && !isPointer(checker.typeOf(operand)) ? describeCopy(change, checker, variable) : undefined;
  if (!variable || !copy) return;
  change.report(
    'stillCopy',
    checker.siteOf(operand),
    `\`${method.name}\` would still change a copy here: \`${variable.name}\` is ${copy}.`,
  );
}

function describeCopy(change: ReceiverChange, checker: Checker, variable: Variable): string | undefined {
  const { role, declaredBy } = variable;
  if (role === 'parameter') return 'a parameter';
  if (role === 'receiver')
    return change.includes(checker.scope.package.methodOf(checker.declaration))
      ? undefined
      : 'a value receiver';
  const source = declaredBy && sourceOfTarget(declaredBy);
  if (source?.kind === 'iteration') return 'a range variable';
  if (source?.kind !== 'value' || withoutParentheses(source.value).kind !== 'index') return undefined;
  const isStoredBack = accessesOf(checker, variable).some(
    ({ kind, path }) => kind === 'read' && path.length === 0,
  );
  return isStoredBack ? undefined : 'a copy of an element';
}
