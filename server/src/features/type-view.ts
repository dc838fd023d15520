// The panel's table and diagram. They need only the type itself, and so never wait for a search.
import { remember } from '../base/remember';
import type { FileScope } from '../checker/file-scope';
import { code, joined, printable, say, type Phrase } from '../explain/document';
import {
  ambiguityPhrase,
  hiddenByPhrase,
  incompleteSentence,
  pathPhrase,
  selectorsOf,
  typePhrase,
} from '../explain/phrases';
import { wrapperOf, wrapperSource } from '../explain/wrapper';
import { compilersOwnComment } from '../explain/writability';
import { fullNameOf } from '../queries/declared-types';
import type { Action } from '../refactorings/plan';
import { recommendedUnifications } from '../refactorings/receivers/actions';
import { isExported } from '../syntax/tokens';
import { embeddingOf, isMethod, type Member } from '../types/embedding';
import { isSameDefinition, isUninstantiated } from '../types/fit';
import { formatType } from '../types/format';
import { nameKey } from '../types/identity';
import { pointerHasMethods } from '../types/lookup';
import { methodSetsOf, type MethodSetEntry, type MethodSets } from '../types/method-set';
import { signatureOf, underlying } from '../types/substitution';
import type { Method, Type } from '../types/type';
import { isInterface, typeSetOf } from '../types/type-set';
import { EmbeddingDiagram } from './embedding-diagram';
import { typeNamed } from './type-choice';
import type { MethodGroup, MethodRow, TypeView } from './view-model';
import { ViewWriter, type Linked } from './view-writer';

/** `type` has no star. */
export function typeView(scope: FileScope, type: Type): Linked<TypeView> {
  const writer = new ViewWriter(scope);
  const diagram = new EmbeddingDiagram(type, writer);
  const sets = methodSetsOf(type, scope.viewpoint);

  const groups = new Map<string, MethodGroup & { rows: MethodRow[] }>();
  for (const entry of entriesOf(sets, type, scope)) {
    const node = diagram.nodeOf(entry.member);
    const group = remember(groups, node, () => ({
      node,
      title: writer.text(originTitle(entry.member, scope)),
      rows: [],
    }));
    group.rows.push(methodRow(entry, type, scope, writer, diagram));
  }
  const { nodes } = diagram;
  const owner = type.kind === 'named' ? type.definition.package : undefined;
  const notes = [
    incompleteSentence(sets.unknown),
    constraintSentence(type, scope),
    diagram.isPruned ? say`The diagram leaves out some embedded types that add no method.` : undefined,
  ];
  return writer.finish({
    name: writer.typeName(type),
    description: printable(`${kindOf(type, scope)}${owner ? ` in ${owner.importPath}` : ''}`),
    qualifiedName: nameThatFinds(type, scope),
    hasPointerSet: pointerHasMethods(type),
    isInterface: isInterface(type),
    isForeign: isForeign(type, scope),
    notes: notes.flatMap(note => (note ? [writer.text(note)] : [])),
    nodes,
    groups: nodes.flatMap(({ key }) => groups.get(key) ?? []),
    offers: writer.offers(unifyOffers(scope, type)),
  });
}

/** The methods of the table, each with the key of its row. */
export function listedMethods(scope: FileScope, type: Type): { key: string; member: Member<Method> }[] {
  const diagram = new EmbeddingDiagram(type, new ViewWriter(scope));
  return entriesOf(methodSetsOf(type, scope.viewpoint), type, scope).map(({ member }) => ({
    key: keyOf(member, diagram),
    member,
  }));
}

/** A method at any depth, whether or not it made it into a set. */
interface Entry extends MethodSetEntry {
  readonly remark: Phrase | undefined;
  readonly rivals: readonly Member[];
}

function entriesOf({ methods, hidden, ambiguous }: MethodSets, type: Type, scope: FileScope): Entry[] {
  const inNeither = { inValueSet: false, inPointerSet: false };
  return [
    ...methods.map(entry => ({
      ...entry,
      remark: entry.member.declared.generic ? say`generic, so it satisfies no interface` : undefined,
      rivals: embeddingOf(type).hidden(entry.member.declared, scope.viewpoint),
    })),
    ...ambiguous.flatMap(name =>
      name.rivals.filter(isMethod).map(member => ({
        ...inNeither,
        member,
        remark: say`ambiguous: ${ambiguityPhrase(name)}`,
        rivals: name.rivals.filter(rival => rival !== member),
      })),
    ),
    ...hidden.map(each => ({
      ...inNeither,
      member: each.member,
      remark: hiddenByPhrase(each, scope),
      rivals: each.by,
    })),
  ];
}

function methodRow(
  { member, inValueSet, inPointerSet, remark, rivals }: Entry,
  type: Type,
  scope: FileScope,
  writer: ViewWriter,
  diagram: EmbeddingDiagram,
): MethodRow {
  const { declared, holder, path } = member;
  const hasWrapper = path.length > 0 && inPointerSet && !declared.generic;
  const wrapper = hasWrapper ? wrapperOf(type, member, scope) : undefined;
  return {
    key: keyOf(member, diagram),
    name: writer.methodName(declared),
    signature: writer.signature(signatureOf(declared, holder)),
    receiver: declared.receiver,
    exported: isExported(declared.name),
    inValueSet,
    inPointerSet,
    remark: remark && writer.text(remark),
    rivals: rivals.map(rival => diagram.nodeOf(rival)),
    wrapper: wrapper && {
      path: writer.text(pathPhrase(type, member, scope)),
      source: [
        ...(isForeign(type, scope) ? [] : compilersOwnComment(wrapper)),
        ...wrapperSource(wrapper, 'open').split('\n'),
      ]
        .map(printable)
        .join('\n'),
    },
  };
}

function keyOf(member: Member<Method>, diagram: EmbeddingDiagram): string {
  return `${diagram.nodeOf(member)} ${nameKey(member.declared)}`;
}

function originTitle({ path, holder, through, declared }: Member<Method>, scope: FileScope): Phrase {
  const [last, declaring] = [path.at(-1), through.at(-1)];
  if (!last) {
    const preposition = declared.receiver === 'interface' ? 'in' : 'on';
    return say`Declared ${preposition} ${typePhrase(declaring ?? holder, scope)}`;
  }
  const via = declaring ? path : path.slice(0, -1);
  return joined(
    [
      say`Promoted from ${typePhrase(declaring ?? last.field.type, scope)}`,
      via.length > 0 ? say`through ${code(selectorsOf(via).slice(1))}` : undefined,
    ],
    ' ',
  );
}

function constraintSentence(type: Type, scope: FileScope): Phrase | undefined {
  if (!isInterface(type)) return undefined;
  const { terms, comparable } = typeSetOf(type);
  if (terms?.length === 0) return say`It is a constraint that no type satisfies.`;
  if (terms) return say`It is a constraint that allows only ${typePhrase({ kind: 'union', terms }, scope)}.`;
  return comparable ? say`It is a constraint that allows only comparable types.` : undefined;
}

function kindOf(type: Type, { qualifier }: FileScope): string {
  const under = underlying(type);
  if (under.kind === 'basic') return formatType(under, qualifier);
  if (under.kind === 'typeParameter') return 'type parameter';
  return under.kind === 'signature' ? 'func' : under.kind === 'unknown' ? 'type' : under.kind;
}

function isForeign(type: Type, { package: { source } }: FileScope): boolean {
  return type.kind === 'named' && (type.definition.package ?? source) !== source;
}

function nameThatFinds(type: Type, scope: FileScope): string | undefined {
  if (type.kind !== 'named' || (type.typeArguments.length > 0 && !isUninstantiated(type))) return undefined;
  const found = typeNamed(scope, fullNameOf(type));
  return found && isSameDefinition(found, type) ? fullNameOf(type) : undefined;
}

function unifyOffers({ package: { program } }: FileScope, type: Type): Action[] {
  if (type.kind !== 'named' || type.definition.local || !type.definition.package) return [];
  return program.workspace.isEditable(type.definition.package) ? recommendedUnifications(program, type) : [];
}
