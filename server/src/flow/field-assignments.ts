// Where a package gives a value to a field of one of its structs.
import type { Checker } from '../checker/checker';
import { fieldOfKey, literalStructure } from '../checker/composites';
import type { FileScope } from '../checker/file-scope';
import { isPackageWhole } from '../queries/completeness';
import { wordPattern } from '../search/references';
import type { Expression } from '../syntax/nodes';
import type { SourceFile } from '../syntax/source-file';
import { isExported } from '../syntax/tokens';
import type { Member } from '../types/embedding';
import { staysInside } from '../types/paths';
import { underlying } from '../types/substitution';
import { withoutPointer, type Named, type StructField, type Type } from '../types/type';
import type { PackageSource } from '../workspace/model';
import { allFilesOf } from '../workspace/package';
import { accessAt, isWrite, takesAddress } from './accesses';

export interface FieldAssignment {
  readonly checker: Checker;
  /** The selector that is assigned to or has its address taken, or the element of a literal. */
  readonly node: Expression;
}

/** Undefined where code that we do not see may set the field: another package, a decoder or a broken file. */
export function assignmentsTo(
  scope: FileScope,
  holder: Named,
  field: StructField,
): FieldAssignment[] | undefined {
  const owner = scope.package;
  if (field.package !== owner.source || !isPackageWhole(scope)) return undefined;
  const files = allFilesOf(owner.source);
  const mayBeDecoded = (): boolean =>
    files.some(({ text }) => /Unmarshal|Decode|Scan|Bind|reflect\./.test(text));
  const isOpen =
    isExported(field.name) && (owner.source.name !== 'main' || field.tag !== '' || mayBeDecoded());
  if (
    isOpen ||
    owner.program.workspace.variantsOf(owner.source.folder).some(other => mentionsBeyond(other, files, field))
  )
    return undefined;

  const pattern = wordPattern([field.name, holder.definition.name]);
  const declarations = files
    .filter(file => pattern.test(file.text))
    .flatMap(file => file.declarations.filter(each => pattern.test(file.textOf(each))));
  if (declarations.some(({ damaged }) => damaged)) return undefined;
  return declarations.flatMap(declaration => {
    const checker = owner.scopeOf(declaration.file).checker(declaration);
    return assignmentsIn(checker, field).map(node => ({ checker, node }));
  });
}

/** A file for another platform has the field's name. */
function mentionsBeyond(variant: PackageSource, known: readonly SourceFile[], field: StructField): boolean {
  return variant.files.some(file => !known.includes(file) && file.text.includes(field.name));
}

function assignmentsIn(checker: Checker, field: StructField): Expression[] {
  // Each instantiation of a generic struct has its own fields, but they share the source.
  const isField = (other: Member['declared'] | undefined): boolean =>
    other?.site?.file === field.site.file && other.site.span.start === field.site.span.start;
  const hasField = (type: Type): boolean => type.kind === 'struct' && type.fields.some(isField);

  const selected = checker.nodes('selector').filter(selector => {
    const found = selector.name.text === field.name ? checker.selectionOf(selector)?.lookup : undefined;
    if (found?.kind !== 'found' || !isField(found.member.declared)) return found?.kind === 'unknown';
    const access = accessAt(checker, selector);
    return staysInside(access.path) && (isWrite(access) || takesAddress(access));
  });
  const initialised = checker.nodes('composite').flatMap(literal => {
    const structure = literalStructure(checker, literal);
    if (structure.kind !== 'struct') return [];
    return literal.elements.filter((element, index) =>
      isField(
        element.kind === 'keyed' ? fieldOfKey(checker, element.key)?.declared : structure.fields[index],
      ),
    );
  });
  const converted = checker.nodes('call').filter(call => {
    const callee = call.arguments.length === 1 ? checker.calleeOf(call) : undefined;
    return callee?.kind === 'conversion' && hasField(underlying(withoutPointer(callee.type)));
  });
  return [...selected, ...initialised, ...converted];
}
