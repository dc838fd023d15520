// The methods that the compiler makes to fill method sets, as Go source. Interfaces, method expressions
// and reflection go through them; a direct call goes straight to the declared method.
import type { FileScope } from '../checker/file-scope';
import { explicitPath, isAccessible } from '../queries/explicit-path';
import { isIdentifier } from '../syntax/tokens';
import { embeddingOf, isMethod, stepsFrom, type Member, type Step } from '../types/embedding';
import { formatSignature, formatType } from '../types/format';
import { inValueSet } from '../types/lookup';
import { bind, selfInstance, signatureOf, substitute } from '../types/substitution';
import {
  plainSignature,
  Typed,
  typeParameter,
  type Method,
  type Parameter,
  type Signature,
  type Type,
  type TypeParameter,
} from '../types/type';
import { releaseOf } from '../workspace/go-version';
import { code, goBlock, say, type DocumentBlock, type Phrase } from './document';
import { selectorsOf, typeText } from './phrases';
import { freeName, spellingOf, type NeededImport } from './spelling';
import {
  compilersOwnComment,
  unexportedReason,
  unwritableClause,
  writableUnless,
  type Writability,
} from './writability';

export type Wrapper = Writability & {
  /** `promotion` forwards to an embedded field; `pointer` is the `*T` wrapper of a value method of `T`. */
  readonly kind: 'promotion' | 'pointer';
  /** `func (b *badge) grow(by int)` */
  readonly header: string;
  /** `b.shape.grow(by)` */
  readonly statement: string;
  /** `func (b *badge) grow(…) { b.shape.grow(…) }`: without the signature, which is the method's own. */
  readonly outline: string;
  /** The file whose names it uses, and in which it compiles if it is writable. */
  readonly home: FileScope;
  /** Those that `home` lacks. */
  readonly imports: readonly NeededImport[];
};

export const pointerWrapperComment = '// Only the compiler can write this. It panics on a nil pointer';

const longestLine = 80;

/**
 * The method of `type` (without a star) that forwards to `member`, which may also be hidden or one of
 * several rivals. For a value method of the type itself, it is the `*T` wrapper. Nothing where no
 * wrapper is needed, or the signature does not parse.
 */
export function wrapperOf(type: Type, member: Member<Method>, reader: FileScope): Wrapper | undefined {
  const promoted = member.path.length > 0;
  if (!promoted && member.declared.receiver !== 'value') return undefined;
  const outer = type.kind === 'named' ? selfInstance({ ...type, typeArguments: [] }) : type;
  const target = retrace(outer, member, reader);
  const declared = target && signatureOf(target.declared, target.holder);
  if (!target || declared?.kind !== 'signature') return undefined;

  const home = homeOf(outer, target.declared, reader);
  const fields = explicitPath(outer, target, home.viewpoint);
  // With no field to select first, a written wrapper would call itself.
  const path = fields?.length ? fields : undefined;
  const spelling = spellingOf(withConstraints(declared), home);
  const obstacle =
    whyNoMethods(outer, home) ??
    (promoted ? undefined : `\`${typeText(outer, home)}\` already declares \`${target.declared.name}\``) ??
    (path ? spelling.obstacle : whyUnreachable(target, home));

  const { self, receiver, signature } = chooseNames(outer, declared, spelling.names, home);
  const star = promoted && inValueSet(target) ? '' : '*';
  const { name } = target.declared;
  const callee = promoted
    ? `${receiver}${selectorsOf(path && obstacle === undefined ? path : target.path)}.${name}`
    : `(*${receiver}).${name}`;
  const rest = inDialectOf(home, formatSignature(signature, spelling.qualifier));
  const start = `func (${receiver} ${star}${typeText(self, home)}) ${name}`;
  const hasResults = signature.results.length > 0;
  return {
    ...writableUnless(obstacle),
    kind: promoted ? 'promotion' : 'pointer',
    header: start + rest,
    statement: forwardingStatement(callee, signature),
    outline: `${start}(…) ${hasResults ? '… { return' : '{'} ${callee}(…) }`,
    home,
    imports: obstacle === undefined ? spelling.imports : [],
  };
}

/** On one line if it is short enough, unless `layout` says otherwise. Lines end in `\n`. */
export function wrapperSource(
  { header, statement }: Wrapper,
  layout: 'compact' | 'open' = 'compact',
): string {
  const line = `${header} { ${statement} }`;
  return layout === 'compact' && line.length <= longestLine ? line : `${header} {\n\t${statement}\n}`;
}

export function wrapperBlock(wrapper: Wrapper | undefined): DocumentBlock[] {
  if (!wrapper) return [];
  const title = '// Implicit wrapper, for interfaces and method expressions';
  const marks = wrapper.kind === 'pointer' ? [pointerWrapperComment] : compilersOwnComment(wrapper);
  return goBlock([title, ...marks, wrapperSource(wrapper)].join('\n'));
}

/** What `wrapperBlock` shows, in less room. */
export function wrapperSentence(wrapper: Wrapper | undefined, mayOutline = false): Phrase | undefined {
  if (!wrapper) return undefined;
  const whole = `${wrapper.header} { ${wrapper.statement} }`;
  const source = code(mayOutline && wrapper.outline.length < whole.length ? wrapper.outline : whole);
  const mark = wrapper.kind === 'pointer' ? say`, which panics on a nil pointer` : unwritableClause(wrapper);
  return say`For interfaces and method expressions, Go adds the wrapper ${source}${mark}.`;
}

/** The member as `List[T]` sees it, given how `List[int]` does. */
function retrace(outer: Type, member: Member<Method>, { viewpoint }: FileScope): Member<Method> | undefined {
  const path: Step[] = [];
  for (const { field } of member.path) {
    const step = stepsFrom(path.at(-1)?.type ?? outer).find(each => each.field.site === field.site);
    if (!step) return undefined;
    path.push(step);
  }
  const found = embeddingOf(path.at(-1)?.type ?? outer).resolve(member.declared, viewpoint);
  return found.kind === 'found' && isMethod(found.member) ? { ...found.member, path } : undefined;
}

/** Beside the type, unless only tests have the method, or the type is not the reader's own. */
function homeOf(outer: Type, method: Method, reader: FileScope): FileScope {
  const isOwn = outer.kind === 'named' && outer.definition.package === reader.package.source;
  const file = isOwn && !outer.definition.local ? outer.definition.site?.file : undefined;
  return !file || (method.site?.file.isTest && !file.isTest) ? reader : reader.package.scopeOf(file);
}

function whyNoMethods(outer: Type, home: FileScope): string | undefined {
  if (outer.kind !== 'named') return 'an unnamed type cannot declare methods';
  const { name, local, package: owner } = outer.definition;
  if (local) return `\`${name}\` is a local type, and cannot declare methods`;
  return owner === home.package.source
    ? undefined
    : `only package ${owner?.name ?? ''} can declare methods on \`${name}\``;
}

function whyUnreachable({ declared, path }: Member<Method>, { viewpoint }: FileScope): string {
  const barrier = [declared, ...path.map(step => step.field)].find(each => !isAccessible(each, viewpoint));
  return barrier ? unexportedReason(barrier) : 'an embedded type on its path is not known';
}

/** All that a header spells, as one type. */
function withConstraints({ typeParameters, parameters, results }: Signature): Signature {
  const constraints = typeParameters.map(({ constraint }) => new Typed('', () => constraint.value));
  return plainSignature([...parameters, ...constraints], results);
}

/**
 * The receiver, the parameters and the type parameters of both the type and the method share one scope.
 * Only type parameters are visible in the header too, where they could shadow what it `spells`.
 */
function chooseNames(outer: Type, declared: Signature, spells: ReadonlySet<string>, home: FileScope) {
  const taken = new Set(['_']);
  const claim = (wanted: string, avoid?: ReadonlySet<string>): string => {
    const name = freeName(
      wanted,
      each => taken.has(each) || !isIdentifier(each) || avoid?.has(each) === true,
    );
    taken.add(name);
    return name;
  };
  const ofType = outer.kind === 'named' ? outer.definition.typeParameters.value : [];
  const originals = [...ofType, ...declared.typeParameters];
  const renamed: TypeParameter[] = originals.map(({ name, constraint }) =>
    typeParameter(claim(name === '_' ? 'T' : name, spells), () => rename(constraint.value)),
  );
  const rename = (type: Type): Type => substitute(type, bind(originals, renamed));

  const wantedReceiver = receiverNameOf(outer, home);
  // The type's habitual receiver name yields to a parameter's name, but not to one that we make up.
  const given = declared.parameters.map(({ name }) =>
    name === '' || name === '_' ? undefined : claim(name),
  );
  const receiver = claim(taken.has(wantedReceiver) ? 'outer' : wantedReceiver);
  const parameters = declared.parameters.map(
    ({ type }, index): Parameter => new Typed(given[index] ?? claim('arg'), () => rename(type)),
  );
  const results = declared.results.map(({ type }) => new Typed('', () => rename(type)));
  const signature = { ...declared, typeParameters: renamed.slice(ofType.length), parameters, results };
  return { self: rename(outer), receiver, signature };
}

/** What the type's first methods call their receiver, or else its initial. */
export function receiverNameOf(type: Type, scope: FileScope): string {
  const methods = type.kind === 'named' ? [...type.definition.methods(scope.viewpoint).values()] : [];
  for (const { site } of methods.slice(0, 3)) {
    const header = site?.file.declarationAt(site.span.start)?.header;
    const name = header?.kind === 'functionHeader' ? header.receiver?.names[0]?.text : undefined;
    if (name !== undefined && name !== '_') return name;
  }
  const initial = /\p{L}/u.exec(formatType(type, () => undefined))?.[0].toLowerCase();
  return initial !== undefined && isIdentifier(initial) ? initial : 'x';
}

function forwardingStatement(
  callee: string,
  { typeParameters, parameters, variadic, results }: Signature,
): string {
  const names = (list: readonly { readonly name: string }[]): string =>
    list.map(({ name }) => name).join(', ');
  const instance = typeParameters.length > 0 ? `[${names(typeParameters)}]` : '';
  return `${results.length > 0 ? 'return ' : ''}${callee}${instance}(${names(parameters)}${variadic ? '...' : ''})`;
}

/** A module from before Go 1.18 has no `any`. */
export function inDialectOf({ package: { source } }: FileScope, signature: string): string {
  const isOld = source.goVersion !== undefined && releaseOf(source.goVersion) < 18;
  return isOld ? signature.replace(/(?<![\w.])any\b(?! \w)/g, 'interface{}') : signature;
}
