// Which declarations can meet an interface that holds one of the values that become pointers.
import type { Task } from '../../base/task';
import type { Checker } from '../../checker/checker';
import { assertionsIn } from '../../queries/assertions';
import { assignabilitySitesIn } from '../../queries/assignability-sites';
import { definitionKey, findReferences, wordPattern, type Referrer } from '../../search/references';
import type { Declaration } from '../../syntax/declaration';
import type { Named, Type } from '../../types/type';
import { typeSetOf } from '../../types/type-set';
import type { PackageSource } from '../../workspace/model';
import { allFilesOf } from '../../workspace/package';
import type { ReceiverChange } from './change';
import type { InterfaceContents } from './contents';
import type { Boxing } from './survey';

/** It follows the values from the interfaces that they are put in to those that these are converted to. */
export function* findHolders(
  change: ReceiverChange,
  { reboxed }: Boxing,
  contents: InterfaceContents,
  range: 'near' | 'workspace',
): Task<Referrer[]> {
  const made = [...change.variants, ...reboxed.map(({ checker }) => checker.scope.package.source)];
  const far = range === 'workspace' ? change.program.workspace.workspacePackages(change.source) : [];
  const mayBeLinked = (other: PackageSource): boolean =>
    other.name !== 'main' || change.source.name !== 'main';
  const packages = [
    ...new Set([
      ...made,
      ...made.flatMap(source => source.externalTests ?? []),
      ...[...far].filter(mayBeLinked),
    ]),
  ];
  const holders = new Map<Declaration, Referrer>();
  const interfaces = new Map<string, Type>();
  const addInterface = (type: Type): void => {
    const key = type.kind === 'named' ? definitionKey(type.definition) : methodNamesOf(type).join();
    if (!interfaces.has(key)) interfaces.set(key, type);
  };
  const addHolder = ({ scope, declaration }: Referrer): void => {
    if (holders.has(declaration)) return;
    holders.set(declaration, { scope, declaration });
    conversionsIn(scope.checker(declaration), contents).forEach(addInterface);
  };

  for (const { into, checker } of reboxed) {
    addInterface(into);
    addHolder(checker);
  }
  for (const type of interfaces.values()) {
    const mentions =
      type.kind === 'named' ? yield* mentionsOf(change, packages, type) : spellingsOf(change, packages, type);
    for (const mention of mentions) {
      addHolder(mention);
      yield { message: 'Following interfaces' };
    }
  }
  return [...holders.values()];
}

/** The other interfaces that such a value is assigned or asserted to. */
function conversionsIn(checker: Checker, contents: InterfaceContents): Type[] {
  const asserted = assertionsIn(checker)
    .filter(({ operand }) => contents.fits(checker.typeOf(operand)))
    .map(({ type }) => checker.typeOf(type));
  const assigned = assignabilitySitesIn(checker).flatMap(
    flow => (contents.fits(flow.from()) && flow.to()) || [],
  );
  return [...asserted, ...assigned].filter(type => contents.fits(type));
}

function* mentionsOf(
  { program }: ReceiverChange,
  searched: readonly PackageSource[],
  { definition }: Named,
): Task<readonly Referrer[]> {
  const home = definition.package;
  const packages = home ? [...searched, home] : searched;
  const { declarations } = yield* findReferences(program, {
    definition,
    packages,
    importers: () => [],
    throughFields: true,
  });
  return declarations.filter(({ scope }) => scope.package.source.origin === 'workspace');
}

/** An interface with no name is found by the names of its methods. */
function spellingsOf(
  { program }: ReceiverChange,
  searched: readonly PackageSource[],
  type: Type,
): Referrer[] {
  const patterns = [['interface'], methodNamesOf(type)].map(wordPattern);
  return searched.flatMap(source =>
    allFilesOf(source).flatMap(file =>
      file.declarations
        .filter(declaration => patterns.every(pattern => pattern.test(file.textOf(declaration))))
        .map(declaration => ({ scope: program.scopeOf(source, file), declaration })),
    ),
  );
}

function methodNamesOf(type: Type): string[] {
  return [...typeSetOf(type).methods.values()].map(({ method }) => method.name);
}
