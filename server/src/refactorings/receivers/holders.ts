// Which declarations can meet an interface that holds one of the values that become pointers.
import type { Task } from '../../base/task';
import type { Checker } from '../../checker/checker';
import { assertionsIn } from '../../queries/assertions';
import { assignabilitySitesIn } from '../../queries/assignability-sites';
import { definitionKey, findReferences, wordPattern, type Referrer } from '../../search/references';
import type { Declaration } from '../../syntax/declaration';
import type { Named, Type } from '../../types/type';
import { typeSetOf } from '../../types/type-set';
import { isStandard, type PackageSource } from '../../workspace/model';
import { allFilesOf } from '../../workspace/package';
import type { ReceiverChange } from './change';
import type { InterfaceContents } from './contents';
import type { Boxing } from './survey';

/** It follows the values from the interfaces that they are put in to those that these are converted to. */
export function* findHolders(
  change: ReceiverChange,
  { reboxed }: Boxing,
  contents: InterfaceContents,
): Task<Referrer[]> {
  const made = [...change.variants, ...reboxed.map(({ checker }) => checker.scope.package.source)];
  const near = [...new Set([...made, ...made.flatMap(source => source.externalTests ?? [])])];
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
      type.kind === 'named' ? yield* mentionsOf(change, near, type) : spellingsOf(change, near, type);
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

/** `error` and the standard library's interfaces are everywhere, so those are followed only near where the values are made. */
function* mentionsOf(
  change: ReceiverChange,
  near: readonly PackageSource[],
  { definition }: Named,
): Task<readonly Referrer[]> {
  const { program } = change;
  const home = definition.package;
  const standard = !home || isStandard(home);
  const packages = standard ? near : [...near, home];
  const importers = (): PackageSource[] => (standard ? [] : program.workspace.importersOf(change.source));
  return (yield* findReferences(program, { definition, packages, importers, throughFields: true }))
    .declarations;
}

/** An interface with no name is found by the names of its methods. */
function spellingsOf({ program }: ReceiverChange, near: readonly PackageSource[], type: Type): Referrer[] {
  const patterns = [['interface'], methodNamesOf(type)].map(wordPattern);
  return near.flatMap(source =>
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
