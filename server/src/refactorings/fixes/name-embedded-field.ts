// Turns an embedded field into an ordinary one of the same name, so that nothing is promoted from it.
import type { Task } from '../../base/task';
import type { Checker } from '../../checker/checker';
import { fieldOfKey } from '../../checker/composites';
import type { Program } from '../../checker/program';
import { assertionsIn } from '../../queries/assertions';
import { assignabilitySitesIn } from '../../queries/assignability-sites';
import { instantiationsIn } from '../../queries/instantiations';
import { findReferences } from '../../search/references';
import type { Span } from '../../syntax/positions';
import type { Member } from '../../types/embedding';
import { lookup } from '../../types/lookup';
import { underlying } from '../../types/substitution';
import { withoutPointer, type Named, type StructField, type Type } from '../../types/type';
import { isInterface, typeSetOf } from '../../types/type-set';
import type { Consequence } from '../consequences';
import { oncePerFile } from '../linked-files';
import { insert, planOf, type Action, type Edit, type Plan } from '../plan';
import { unseenImporters } from '../unseen-importers';

/** `start` is where the field's type begins, with its star. */
export function nameEmbeddedField(program: Program, type: Named, field: StructField, start: number): Action {
  return {
    title: `Name the field ${field.name}`,
    preferred: true,
    plan: () => plan(program, type, field, start),
  };
}

function* plan(program: Program, { definition }: Named, field: StructField, start: number): Task<Plan> {
  const { workspace } = program;
  const variants = workspace.variantsOf(field.package.folder);
  const { declarations, damaged, carriers } = yield* findReferences(program, {
    definition,
    packages: [
      field.package,
      ...variants.flatMap(each => [each, ...(each.externalTests ? [each.externalTests] : [])]),
    ],
    importers: () => workspace.importersOf(field.package),
    throughFields: false,
  });
  const message = `\`${definition.name}\` is serialised in a new form, and loses every method of \`${field.name}\`, also for code that finds them at run time.`;
  const naming = new Naming(field);
  naming.edits.push(insert(field.site.file, start, `${field.name} `));
  naming.consequences.push({ kind: 'runTimeMethod', site: field.site, message });
  for (const { file } of damaged) {
    naming.consequences.push({
      kind: 'unreadable',
      site: { file, span: { start: 0, end: 0 } },
      message: 'This file has a syntax error.',
    });
  }
  for (const { scope, declaration } of declarations) {
    const checker = scope.checker(declaration);
    naming.spellOutSelectors(checker);
    naming.checkInterfaces(checker);
    naming.checkConversions(checker);
    yield { message: `Reading ${scope.file.path}` };
  }
  const unseen = unseenImporters(workspace, field.package, carriers);
  return oncePerFile(workspace, planOf(naming.edits, [...naming.consequences, ...unseen]));
}

class Naming {
  readonly edits: Edit[] = [];
  readonly consequences: Consequence[] = [];

  constructor(private readonly field: StructField) {}

  /** `v.Unix()` becomes `v.Time.Unix()`. */
  spellOutSelectors(checker: Checker): void {
    const { field } = this;
    for (const selector of checker.nodes('selector')) {
      const selection = checker.selectionOf(selector);
      if (selection?.lookup.kind !== 'found' || !this.promotes(selection.lookup.member)) continue;
      const byName = lookup(selection.operand.type, field, checker.viewpoint, true);
      if (
        selection.operand.mode !== 'type' &&
        byName.kind === 'found' &&
        this.isField(byName.member.declared)
      )
        this.edits.push(insert(checker.scope.file, selector.name.start, `${field.name}.`));
      else this.block(checker, selector, `\`${checker.textOf(selector)}\` needs the field to be embedded.`);
    }
    for (const { key } of checker.nodes('keyed')) {
      const member = fieldOfKey(checker, key);
      if (member && this.promotes(member))
        this.block(checker, key, `\`${checker.textOf(key)}\` needs the field to be embedded.`);
    }
  }

  checkInterfaces(checker: Checker): void {
    const check = (place: Span, type: Type | undefined, wanted: Type | undefined): void => {
      if (!type || !wanted || !isInterface(wanted)) return;
      for (const { method } of typeSetOf(wanted).methods.values()) {
        const found = lookup(type, method, checker.viewpoint, true);
        if (found.kind === 'found' && this.promotes(found.member))
          this.block(
            checker,
            place,
            `An interface here needs \`${method.name}\`, which is promoted from \`${this.field.name}\`.`,
          );
      }
    };

    for (const flow of assignabilitySitesIn(checker)) check(flow.expression, flow.from(), flow.to());
    for (const { operand, type } of assertionsIn(checker))
      check(type, checker.typeOf(type), checker.typeOf(operand));
    for (const { generic, typeParameters, typeArguments } of instantiationsIn(checker)) {
      for (const [index, { constraint }] of typeParameters.entries())
        check(generic, typeArguments.value[index], constraint.value);
    }
  }

  /** Two structs with the same fields convert to each other only if they also embed the same. */
  checkConversions(checker: Checker): void {
    for (const flow of assignabilitySitesIn(checker)) {
      const { consumer, expression } = flow;
      const target =
        flow.context === 'conversion' && consumer.kind === 'call' ? checker.typeOf(consumer) : flow.to();
      const holders = [flow.from(), target].flatMap(type => {
        const under = type && underlying(withoutPointer(type));
        return under?.kind === 'struct' ? under.fields.some(each => this.isField(each)) : [];
      });
      if (holders.includes(true) && holders.includes(false))
        this.block(checker, expression, 'This converts between two structs whose fields would then differ.');
    }
  }

  private promotes({ path }: Member): boolean {
    return path.some(step => this.isField(step.field));
  }

  /** Each build and each instantiation has its own fields, but they share the source. */
  private isField({ site }: Member['declared']): boolean {
    return site?.file === this.field.site.file && site.span.start === this.field.site.span.start;
  }

  private block(checker: Checker, span: Span, message: string): void {
    this.consequences.push({ kind: 'cannotCompile', site: checker.siteOf(span), message });
  }
}
