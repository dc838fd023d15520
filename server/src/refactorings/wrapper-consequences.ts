// Where a written wrapper differs from the compiler's own.
import type { Task } from '../base/task';
import type { FileScope } from '../checker/file-scope';
import type { Package } from '../checker/package';
import { pathText } from '../explain/phrases';
import { findNoCopyPart } from '../libraries/no-copy';
import { isPackageWhole } from '../queries/completeness';
import type { Site } from '../syntax/source-file';
import { enclosing } from '../syntax/traverse';
import { embeddingOf, type Member } from '../types/embedding';
import { inValueSet } from '../types/lookup';
import type { Method, Named } from '../types/type';
import type { Consequence } from './consequences';
import { unseenImporters } from './unseen-importers';

export function* wrapperConsequences(
  home: FileScope,
  type: Named,
  member: Member<Method>,
): Task<Consequence[]> {
  const { program, source } = home.package;
  const site = type.definition.site ?? { file: home.file, span: { start: 0, end: 0 } };
  const consequences = [
    ...damage(home),
    ...duplicates(home, type, member.declared),
    ...copiedLock(home, type, member, site),
    ...lostRecovery(home, member.declared),
    ...changedCaller(home, member.declared, site),
    ...unseenImporters(program.workspace, source, [type.definition]),
  ];
  const importers = program.workspace.importersOf(source);
  for (const each of new Set([source, ...importers])) {
    yield { message: `Checking ${each.importPath}` };
    consequences.push(...shiftedDepths(program.packageOf(each), type, member));
  }
  return [...new Map(consequences.map(each => [each.message, each])).values()];
}

export function damage(home: FileScope): Consequence[] {
  const file = home.package.source.files.find(each => each.damaged) ?? home.file;
  const site = { file, span: { start: 0, end: 0 } };
  const message = 'A file of the package is broken or unreadable, so the type may have the method already.';
  return isPackageWhole(home) ? [] : [{ kind: 'unreadable', site, message }];
}

/** A test or another platform's file may already override the method. */
export function duplicates(
  { package: home }: FileScope,
  { definition }: Named,
  method: Pick<Method, 'name'>,
): Consequence[] {
  const variants = home.program.workspace
    .variantsOf(home.source.folder)
    .filter(({ name }) => name === home.source.name);
  return [...new Set(variants.flatMap(({ files, testFiles }) => [...files, ...testFiles]))].flatMap(file =>
    file.declarations.flatMap(({ receiver, names: [name] }): Consequence[] => {
      if (receiver?.typeName !== definition.name || name?.text !== method.name) return [];
      const message = `\`${definition.name}\` already declares \`${method.name}\` here, for tests or another platform.`;
      return [{ kind: 'cannotCompile', site: { file, span: name }, message }];
    }),
  );
}

function copiedLock(home: FileScope, type: Named, member: Member<Method>, site: Site): Consequence[] {
  const part = inValueSet(member) ? findNoCopyPart(type, home.viewpoint) : undefined;
  if (!part) return [];
  const copied = `each call would copy \`${[type.definition.name, ...part.path].join('.')}\`, which must not be copied`;
  const message = `The method needs a value receiver to stay in both method sets, so ${copied}.`;
  return [{ kind: 'copiedLock', site, message }];
}

/** The compiler's wrappers are invisible to `recover`; a written one is a call like any other. */
function lostRecovery({ package: { program } }: FileScope, method: Method): Consequence[] {
  const checker = method.receiver === 'interface' ? undefined : program.checkerAt(method);
  const recovery = checker?.nodes('call').find(call => {
    const callee = checker.calleeOf(call);
    return callee.kind === 'builtin' && callee.name === 'recover' && !enclosing(call, 'function');
  });
  if (!checker || !recovery) return [];
  const message = `\`recover\` works only in the deferred function itself, so it would stop no panic behind the new \`${method.name}\`.`;
  return [{ kind: 'callStack', site: checker.siteOf(recovery), message }];
}

/** These packages look up their caller somewhere below most of their methods. */
const callerReporters = new Set(['log', 'log/slog', 'testing']);

function changedCaller({ package: { program } }: FileScope, method: Method, site: Site): Consequence[] {
  const checker = method.receiver === 'interface' ? undefined : program.checkerAt(method);
  const asksRuntime = checker?.nodes('call').some(({ callee }) => {
    const entity = checker.entityOf(callee);
    return (
      entity?.kind === 'function' &&
      entity.origin.package.importPath === 'runtime' &&
      entity.name.startsWith('Caller')
    );
  });
  if (!asksRuntime && !callerReporters.has(method.package?.importPath ?? '')) return [];
  const message = `If \`${method.name}\` reports its caller's file and line, it will report the new method's.`;
  return [{ kind: 'callStack', site, message }];
}

/**
 *     type outer struct{ badge; label };  func (label) grow()
 *
 * The `grow` that `badge` promotes is hidden in `outer`. Declared on `badge`, it collides with `label.grow`.
 */
function shiftedDepths(owner: Package, { definition }: Named, member: Member<Method>): Consequence[] {
  const viewpoint = owner.fullViewpoint;
  const { name } = member.declared;
  // An importer for another platform has its own copy of the type, declared at the same place.
  const depthOfType = ({ path }: Member): number =>
    path.findIndex(
      ({ type }) => type.kind === 'named' && type.definition.site?.span === definition.site?.span,
    ) + 1;
  return [...owner.definedTypes(viewpoint)].flatMap((outer): Consequence[] => {
    const embedding = embeddingOf(outer);
    const found = embedding.resolve(member.declared, viewpoint);
    const { site } = outer.definition;
    if (found.kind !== 'found' || depthOfType(found.member) > 0 || !site) return [];
    const depth = embedding
      .hidden(member.declared, viewpoint)
      .map(depthOfType)
      .find(each => each > 0);
    if (depth === undefined || depth > found.member.path.length) return [];
    const [rival, inOuter] = [`\`${pathText(found.member)}\``, `In \`${outer.definition.name}\``];
    return depth === found.member.path.length
      ? [
          {
            kind: 'cannotCompile',
            site,
            message: `${inOuter}, the new \`${name}\` would collide with ${rival}.`,
          },
        ]
      : [{ kind: 'otherMethod', site, message: `${inOuter}, the new \`${name}\` would hide ${rival}.` }];
  });
}
