// Types as Go source, spaced as gofmt would on one line.
import type { PackageSource } from '../workspace/model';
import type { Interface, Parameter, Signature, StructField, Type, TypeParameter } from './type';

/** What to write before a package's names: nothing for the reader's own package. */
export type Qualifier = (owner: PackageSource) => string | undefined;

/** Types share their parts, so a few lines of source can make one whose text would fill the memory. */
const maximumParts = 2000;
const budget = { parts: 0, depth: 0 };

export function formatType(type: Type, qualifier: Qualifier): string {
  if (budget.depth === 0) budget.parts = 0;
  if (++budget.parts > maximumParts) return '…';
  budget.depth++;
  try {
    return formatParts(type, qualifier);
  } finally {
    budget.depth--;
  }
}

function formatParts(type: Type, qualifier: Qualifier): string {
  const format = (inner: Type): string => formatType(inner, qualifier);
  switch (type.kind) {
    case 'basic':
    case 'typeParameter':
      return type.name;
    case 'unknown':
      return type.written ?? '?';
    case 'named': {
      const { name, package: owner, local } = type.definition;
      const prefix = owner && !local ? qualifier(owner) : undefined;
      const list = type.typeArguments.length > 0 ? `[${type.typeArguments.map(format).join(', ')}]` : '';
      return `${prefix ? `${prefix}.` : ''}${name}${list}`;
    }
    case 'pointer':
      return `*${format(type.element)}`;
    case 'slice':
      return `[]${format(type.element)}`;
    case 'array':
      return `[${type.length.value ?? '?'}]${format(type.element)}`;
    case 'map':
      return `map[${format(type.key)}]${format(type.element)}`;
    case 'channel': {
      const { direction, element } = type;
      // `chan <-chan T` would read as `chan<- chan T`.
      const misreads = direction === 'both' && element.kind === 'channel' && element.direction === 'receive';
      const keyword = { both: 'chan', send: 'chan<-', receive: '<-chan' }[direction];
      return `${keyword} ${misreads ? `(${format(element)})` : format(element)}`;
    }
    case 'signature':
      return `func${formatSignature(type, qualifier)}`;
    case 'struct':
      return braces(
        'struct',
        type.fields.map(field => formatField(field, qualifier)),
      );
    case 'interface':
      return formatInterface(type, qualifier);
    case 'union':
      return type.terms.map(term => `${term.tilde ? '~' : ''}${format(term.type)}`).join(' | ');
    case 'tuple':
      return `(${type.elements.map(element => format(element.type)).join(', ')})`;
  }
}

/** Without `func`: `[T any](a T, rest ...int) error`. */
export function formatSignature(signature: Signature, qualifier: Qualifier): string {
  const parameters = formatParameters(signature.parameters, signature.variadic, qualifier);
  const results = formatParameters(signature.results, false, qualifier);
  const bare = signature.results.length === 1 && signature.results[0]?.name === '';
  const tail = results === '' ? '' : bare ? ` ${results}` : ` (${results})`;
  return `${formatTypeParameters(signature.typeParameters, qualifier)}(${parameters})${tail}`;
}

function formatTypeParameters(parameters: readonly TypeParameter[], qualifier: Qualifier): string {
  const declared = parameters.map(
    ({ name, constraint }) => `${name} ${formatType(constraint.value, qualifier)}`,
  );
  return declared.length === 0 ? '' : `[${declared.join(', ')}]`;
}

function formatParameters(parameters: readonly Parameter[], variadic: boolean, qualifier: Qualifier): string {
  const types = parameters.map(({ type }, index) =>
    variadic && index === parameters.length - 1 && type.kind === 'slice'
      ? `...${formatType(type.element, qualifier)}`
      : formatType(type, qualifier),
  );
  return parameters
    .map(({ name }, index) => {
      const type = types[index] ?? '';
      if (name === '') return type;
      return type === types[index + 1] ? name : `${name} ${type}`;
    })
    .join(', ');
}

function formatField({ name, embedded, type, tag }: StructField, qualifier: Qualifier): string {
  const quoted = tag.includes('`') || /[\r\n]/.test(tag) ? JSON.stringify(tag) : `\`${tag}\``;
  return [embedded ? '' : name, formatType(type, qualifier), tag && quoted].filter(Boolean).join(' ');
}

function formatInterface({ methods, embedded }: Interface, qualifier: Qualifier): string {
  const elements = [
    ...embedded.value.map(element => formatType(element, qualifier)),
    ...methods.map(({ name, signature: { value } }) => {
      return `${name}${value.kind === 'signature' ? formatSignature(value, qualifier) : '(?)'}`;
    }),
  ];
  return elements.length === 0 ? 'any' : braces('interface', elements);
}

function braces(keyword: string, elements: readonly string[]): string {
  return elements.length === 0 ? `${keyword}{}` : `${keyword}{ ${elements.join('; ')} }`;
}
