// `methodset --implements`.
import type { Reader } from '../explain/phrases';
import { checkRecord, checkReport } from '../features/interface-check';
import { interfaceNamed, interfacesCalled } from '../features/interface-choice';
import type { Lens } from '../features/lens';
import { methodSetRecord, type DeclaredType } from '../features/method-sets';
import { isSameDefinition, pair } from '../types/fit';

import { host } from '../runtime/installation';
import { InputError } from '../workspace/workspace';
import { printableJson, notice, print } from './output';
import { complete, type CommonOptions } from './session';
import { typesMatching } from './types';

interface Options extends CommonOptions {
  readonly type?: string;
  readonly against: string;
}

/**
 * Prints how types fit an interface. A type that was named gets its verdicts whatever they are. When all
 * types are checked, those far from the interface are left out.
 */
export async function printChecks(lens: Lens, patterns: readonly string[], options: Options): Promise<void> {
  const against = qualify(lens, patterns, options.against);
  const describe = (declared: DeclaredType): string[] => {
    const { scope, type } = declared;
    const wanted = complete(interfaceNamed(scope, against));
    if (!wanted) return [];
    // As in the method sets, the package's tests count, and no package is at home.
    const reader: Reader = { viewpoint: scope.package.fullViewpoint, qualifier: owner => owner.name };
    const pairing = pair(type, wanted, reader.viewpoint);
    if (options.type === undefined && (pairing.fit.kind === 'no' || isSameDefinition(type, wanted)))
      return [];
    return options.format === 'json'
      ? [printableJson({ ...methodSetRecord(declared), implements: checkRecord(reader, pairing) })]
      : [checkReport(reader, pairing)];
  };
  let isEmpty = true;
  for (const declared of typesMatching(lens, patterns, options.type)) {
    const lines = lens.answer(`checking ${declared.name}`, () => describe(declared)) ?? [];
    isEmpty &&= lines.length === 0;
    await print(lines);
  }
  if (isEmpty) notice(`No type implements ${against}, or is one method away.`);
}

function qualify({ workspace, program }: Lens, patterns: readonly string[], written: string): string {
  const sources = workspace.match(patterns, host.workingFolder).map(({ source }) => source);
  const [name, ...others] = interfacesCalled(program, sources, written);
  if (name === undefined)
    throw new InputError(`No interface is named ${written}. Try its import path, as in net/http.Handler.`);
  if (others.length > 0)
    throw new InputError(`${written} could be any of ${[name, ...others].join(', ')}. Name one.`);
  return name;
}
