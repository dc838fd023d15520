// Runs the flow analysis on a Go's own source, for the functions that its shipped description declares.
import { join } from 'node:path';
import { Program } from '../../server/src/checker/program';
import { localNameOf, namesIn, type DeclaredFunction } from '../../server/src/flow/functions';
import {
  encodeSummary,
  type StoredSummary,
  type WholeSummary,
} from '../../server/src/flow/shipped-summaries';
import { summariesOf } from '../../server/src/flow/summaries';
import { Declaration } from '../../server/src/syntax/declaration';
import { SourceFile } from '../../server/src/syntax/source-file';
import { isExported } from '../../server/src/syntax/tokens';
import { nodeHost } from '../../server/src/workspace/node-host';
import { Workspace } from '../../server/src/workspace/workspace';
import { root } from '../project';

/** Returns JSON for each import path. `descriptions` are the packages without their bodies.
 * `archive` must have no summaries yet, so that none is made from older ones. */
export function summarise(
  goroot: string,
  descriptions: Record<string, string>,
  archive: Uint8Array,
): Record<string, string> {
  const env = {
    GOROOT: goroot,
    GOOS: 'linux',
    GOARCH: 'amd64',
    CGO_ENABLED: '0',
    GOENV: 'off',
    GOTOOLCHAIN: 'local',
  };
  const workspace = new Workspace({
    ...nodeHost(join(root, 'server/stdlib')),
    env,
    shippedLibrary: () => archive,
  });
  const program = new Program(workspace);
  const entries = Object.entries(descriptions).map(([importPath, text]) => {
    const described = new Set(new SourceFile('api.go', text).declarations.map(localNameOf));
    const [match] = workspace.match([join(goroot, 'src', importPath)], goroot);
    const stored: Record<string, StoredSummary> = {};
    for (const declaration of match?.source.files.flatMap(file => file.declarations) ?? []) {
      const name = localNameOf(declaration);
      const isWanted =
        declaration.kind === 'func' && described.has(name) && isExported(declaration.names[0]?.text ?? '');
      if (match && isWanted)
        stored[name] = encodeSummary(wholeSummaryOf(program, { package: match.source, declaration }));
      Declaration.trimBodies();
    }
    return [importPath, JSON.stringify(stored)];
  });
  return Object.fromEntries(entries) as Record<string, string>;
}

function wholeSummaryOf(program: Program, subject: DeclaredFunction): WholeSummary {
  const summaries = summariesOf(program);
  const { header } = subject.declaration;
  if (header.kind !== 'functionHeader') throw new Error(`${localNameOf(subject.declaration)} does not parse`);
  const inputs = [0, ...namesIn(header.signature.parameters).map((_, index) => index + 1)];
  return {
    inputs: inputs.map(input => summaries.ofInput(subject, input)),
    onNil: inputs.map(input => summaries.onNil(subject, input, [])),
    sideEffects: summaries.sideEffects(subject),
    freshResults: [...namesIn(header.signature.results).keys()].filter(result =>
      summaries.isResultFresh(subject, result),
    ),
  };
}
