// Where a written wrapper differs from the compiler's own.
import { toMessage } from '../explain/document';
import { rivalsPhrase } from '../explain/phrases';
import type { FileScope } from '../semantics/file-scope';
import { findNoCopyPart } from '../semantics/no-copy';
import type { Package } from '../semantics/package';
import type { Task } from '../semantics/task';
import type { Site } from '../syntax/source-file';
import { enclosing } from '../syntax/traverse';
import { embeddingOf, type Member } from '../types/embedding';
import { inValueSet } from '../types/lookup';
import type { Method, Named } from '../types/type';
import type { Consequence } from './plan';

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
    ...extraFrame(home, member.declared),
  ];
  const importers = program.workspace.importersOf(source).filter(({ build }) => build === source.build);
  for (const each of new Set([source, ...importers])) {
    yield { message: `Checking ${each.importPath}` };
    consequences.push(...shiftedDepths(program.packageOf(each), type, member));
  }
  return consequences;
}

function damage({ file }: FileScope): Consequence[] {
  const broken = file.declarations.find(declaration => declaration.unbalanced);
  if (!broken && !file.damaged) return [];
  const site = { file, span: { start: broken?.start ?? 0, end: broken?.start ?? 0 } };
  return [{ weight: 'blocked', site, message: 'The file has a syntax error.' }];
}

/** A test or another platform's file may already override the method. */
function duplicates({ package: home }: FileScope, { definition }: Named, method: Method): Consequence[] {
  const variants = home.program.workspace
    .variantsOf(home.source.folder)
    .filter(({ name }) => name === home.source.name);
  return [...new Set(variants.flatMap(({ files, testFiles }) => [...files, ...testFiles]))].flatMap(file =>
    file.declarations.flatMap(({ receiver, names: [name] }): Consequence[] => {
      if (receiver?.typeName !== definition.name || name?.text !== method.name) return [];
      const message = `\`${definition.name}\` already declares \`${method.name}\` here, for tests or another platform.`;
      return [{ weight: 'blocked', site: { file, span: name }, message }];
    }),
  );
}

function copiedLock(home: FileScope, type: Named, member: Member<Method>, site: Site): Consequence[] {
  const part = inValueSet(member) ? findNoCopyPart(type, home.viewpoint) : undefined;
  if (!part) return [];
  const copied = `each call would copy \`${[type.definition.name, ...part.path].join('.')}\`, which must not be copied`;
  const message = `The method needs a value receiver to stay in both method sets, so ${copied}.`;
  return [{ weight: 'risky', site, message }];
}

/** The compiler's wrappers are invisible to `recover`; a written one is a call like any other. */
function extraFrame({ package: { program } }: FileScope, method: Method): Consequence[] {
  const checker = method.receiver === 'interface' ? undefined : program.checkerAt(method);
  const recovery = checker?.nodes('call').find(call => {
    const callee = checker.calleeOf(call);
    return callee.kind === 'builtin' && callee.name === 'recover' && !enclosing(call, 'function');
  });
  if (!checker || !recovery) return [];
  const message = `\`recover\` works only in the deferred function itself, so it would stop no panic behind the new \`${method.name}\`.`;
  return [{ weight: 'risky', site: checker.siteOf(recovery), message }];
}

/**
 *     type outer struct{ badge; label };  func (label) grow()
 *
 * The `grow` that `badge` promotes is hidden in `outer`. Declared on `badge`, it collides with `label.grow`.
 */
function shiftedDepths(owner: Package, { definition }: Named, member: Member<Method>): Consequence[] {
  const viewpoint = owner.fullViewpoint;
  const { name } = member.declared;
  const depthOfType = ({ path }: Member): number =>
    path.findIndex(({ type }) => type.kind === 'named' && type.definition === definition) + 1;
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
    const [rival, inOuter] = [toMessage(rivalsPhrase([found.member])), `In \`${outer.definition.name}\``];
    return depth === found.member.path.length
      ? [{ weight: 'blocked', site, message: `${inOuter}, the new \`${name}\` would collide with ${rival}.` }]
      : [{ weight: 'risky', site, message: `${inOuter}, the new \`${name}\` would hide ${rival}.` }];
  });
}
