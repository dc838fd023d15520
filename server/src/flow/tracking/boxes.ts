// The steps that stand for a value's dynamic type inside an interface.
import type { Program } from '../../checker/program';
import { packageBeside } from '../../search/type-catalogue';
import { selfInstance } from '../../types/substitution';
import { pointerTo, withoutPointer, type Definition, type Type } from '../../types/type';
import type { PackageSource } from '../../workspace/model';

/** Only a package-level defined type, or a pointer to one, has a step. Its instantiations share it. */
export function boxStepOf(program: Program, type: Type): string | undefined {
  const base = withoutPointer(type);
  if (base.kind !== 'named' || base.definition.local || !base.definition.package) return undefined;
  const { definition } = base;
  const name = `${base.definition.package.importPath}.${definition.name}`;
  const known = program.resolved(createDefinitions);
  // Each platform's build, and each program in a folder of several, has its own type of that name.
  const namesakes = known.get(name) ?? [];
  if (!namesakes.includes(definition)) known.set(name, [...namesakes, definition]);
  return `(${type === base ? '' : '*'}${name})`;
}

/** The type that a step stands for, as code in `near` knows it. */
export function typeOfBoxStep(program: Program, step: string, near: PackageSource): Type | undefined {
  const isPointer = step.startsWith('(*');
  const name = step.slice(isPointer ? 2 : 1, -1);
  const namesakes = program.resolved(createDefinitions).get(name) ?? [];
  const definition =
    namesakes.find(each => each.package === near) ??
    namesakes.find(each => each.package?.build === near.build) ??
    lookUp(program, name, near);
  const type = definition && selfInstance({ kind: 'named', definition, typeArguments: [] });
  return type && isPointer ? pointerTo(type) : type;
}

/** The steps in the shipped summaries were made by another run. */
function lookUp(program: Program, name: string, near: PackageSource): Definition | undefined {
  const dot = name.lastIndexOf('.');
  const source = packageBeside(near, name.slice(0, dot));
  const viewpoint = { package: source, testFolder: undefined };
  const entity = source && program.packageOf(source).lookup(name.slice(dot + 1), viewpoint);
  return entity?.kind === 'type' && entity.type.kind === 'named' ? entity.type.definition : undefined;
}

function createDefinitions(): Map<string, readonly Definition[]> {
  return new Map();
}
