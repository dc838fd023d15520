// Builds the plan for a change of receivers: find the code that can be affected, survey it, rewrite it.
import type { Task } from '../../base/task';
import type { Checker } from '../../checker/checker';
import type { Program } from '../../checker/program';
import { findReferences, type References, type Referrer } from '../../search/references';
import { removeImportsUsedOnlyBy } from '../imports';
import { withLayout } from '../layout';
import { oncePerFile } from '../linked-files';
import { planOf, type Plan } from '../plan';
import { unseenImporters } from '../unseen-importers';
import { ReceiverChange } from './change';
import { Constructors } from './constructors';
import { checkExposure } from './exposure';
import { checkObservers } from './observers';
import { assertedMethods } from './run-time';
import type { ReceiverRequest } from './scope';
import { Survey } from './survey';
import { rewriteToPointer } from './to-pointer';
import { rewriteToValue } from './to-value';
import { checkTypeArguments } from './type-arguments';

export function* planReceivers(program: Program, request: ReceiverRequest): Task<Plan> {
  const { package: source, site, name } = request.type.definition;
  if (!source || !site) throw new Error(`${name} is predeclared, and has no receivers to change`);
  const change = new ReceiverChange(program, request, source);
  if (change.methods.length === 0) return planOf([], change.consequences);
  if (!program.workspace.isEditable(source)) {
    change.report(
      'notEditable',
      site,
      `\`${name}\` belongs to a dependency or the standard library, which are not edited.`,
    );
    return planOf([], change.consequences);
  }

  const mentions = yield* findAffectedCode(change);
  checkReadable(change, mentions);
  checkExposure(change, mentions.carriers);
  const changesApi = change.consequences.some(({ kind }) => kind === 'exportedApi');
  const constructors = new Constructors(change, mentions.declarations, changesApi);
  const survey = new Survey(change);
  yield* eachDeclaration(change, mentions.declarations, 'Reading', checker => {
    survey.add(checker);
    constructors.survey(checker);
  });
  const context = { change, survey, constructors, asserted: assertedMethods(change) };
  yield* eachDeclaration(change, mentions.declarations, 'Rewriting', checker => {
    (request.to === 'pointer' ? rewriteToPointer : rewriteToValue)(context, checker);
    checkTypeArguments(context, checker);
  });
  if (request.to === 'pointer')
    for (const boxing of survey.boxings.values()) yield* checkObservers(change, boxing);

  change.edits.push(...removeImportsUsedOnlyBy(change.dropped));
  for (const [file, { span }] of new Map(change.edits.toReversed().map(edit => [edit.file, edit]))) {
    if (file.isGenerated)
      change.report(
        'notEditable',
        { file, span },
        'This file is generated: change what generates it instead.',
      );
  }
  const unseen = unseenImporters(program.workspace, source, mentions.carriers);
  return oncePerFile(
    program.workspace,
    planOf(withLayout(change.edits), [...change.consequences, ...unseen]),
  );
}

/** A struct that merely holds the type counts too: replacing or printing one reaches the value inside. */
function findAffectedCode({ program, source, variants, request }: ReceiverChange): Task<References> {
  return findReferences(program, {
    definition: request.type.definition,
    packages: variants,
    importers: () => program.workspace.importersOf(source),
    throughFields: true,
  });
}

function* eachDeclaration(
  change: ReceiverChange,
  mentions: readonly Referrer[],
  verb: string,
  visit: (checker: Checker) => void,
): Task<void> {
  for (const [index, { scope, declaration }] of mentions.entries()) {
    if (declaration.damaged)
      change.report(
        'unreadable',
        { file: scope.file, span: declaration },
        'This has a syntax error, and may use the type.',
      );
    else visit(scope.checker(declaration));
    yield { message: `${verb} package ${scope.package.source.name}`, fraction: index / mentions.length };
  }
}

function checkReadable(change: ReceiverChange, { damaged }: References): void {
  for (const { file } of damaged) {
    const span = file.declarations.find(({ unbalanced }) => unbalanced) ?? { start: 0, end: 0 };
    change.report('unreadable', { file, span }, 'This file has a syntax error, and may use the type.');
  }
  const { site } = change.request.type.definition;
  for (const { path, reason } of change.source.unreadableFiles) {
    if (site) change.report('unreadable', site, `\`${path}\` may use the type, but ${reason}.`);
  }
}
