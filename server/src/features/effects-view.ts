// What each method of the panel's table does to its receiver. That takes following calls, so it pauses often.
import type { Task } from '../base/task';
import type { FileScope } from '../checker/file-scope';
import { code, joined, printable, say, type Phrase } from '../explain/document';
import type { EffectWords } from '../explain/effects';
import type { ReceiverNames } from '../explain/parts';
import { pathText, selectorsOf } from '../explain/phrases';
import { effectWordsOf, receiverSentences } from '../explain/receiver';
import { receiverNameOf } from '../explain/wrapper';
import { declaredFunctionOf, receiverInput } from '../flow/functions';
import { receiverEffectsOf, type ReceiverEffects } from '../flow/receiver-effects';
import { summariesOf } from '../flow/summaries';
import { siteOfWitness } from '../flow/summary';
import { isAccessible } from '../queries/explicit-path';
import { isExported } from '../syntax/tokens';
import { embeddingOf, isField, type Member } from '../types/embedding';
import type { Method, StructField, Type } from '../types/type';
import { isChange, usesOfField } from './field-uses';
import { listedMethods } from './type-view';
import type { EffectRow, EffectsView } from './view-model';
import { ViewWriter, type Linked } from './view-writer';

/** `type` has no star. */
export function* effectsView(scope: FileScope, type: Type): Task<Linked<EffectsView>> {
  const { program } = scope.package;
  const writer = new ViewWriter(scope);
  const fields = fieldsOf(type, scope);
  const rows: EffectRow[] = [];
  for (const { key, member } of listedMethods(scope, type)) {
    const subject = declaredFunctionOf(member.declared);
    if (subject) yield* summariesOf(program).prepare(subject, receiverInput);
    const effects = subject && receiverEffectsOf(program, member.declared);
    const told = effects && tell(member.declared, effects, namesOf(type, member, scope), scope);
    const uses = fields.flatMap((field, index) =>
      usesOfField(field, member, effects).map(({ kind, evidence }) => ({
        field: index,
        kind,
        changes: isChange(kind),
        link: writer.link(evidence && siteOfWitness(evidence.witness)),
      })),
    );
    rows.push({ key, change: told?.change ?? 'no', text: writer.text(told?.text ?? []), uses });
    yield { message: 'Following calls' };
  }
  return writer.finish({
    fields: fields.map(field => ({
      name: printable(pathText({ ...field, path: nameableSteps(field, scope) })),
      exported: isExported(field.declared.name),
    })),
    rows,
  });
}

/** The type's own fields, then those of what it embeds, as far as the reader can select them. */
function fieldsOf(type: Type, { viewpoint }: FileScope): Member<StructField>[] {
  const embedding = embeddingOf(type);
  const canSelect = (field: Member<StructField>): boolean => {
    if (field.declared.name === '_' || !isAccessible(field.declared, viewpoint)) return false;
    if (field.path.every(step => isAccessible(step.field, viewpoint))) return true;
    const promoted = embedding.resolve(field.declared, viewpoint);
    return promoted.kind === 'found' && promoted.member.declared === field.declared;
  };
  return embedding
    .membersByName(viewpoint)
    .flat()
    .filter(isField)
    .filter(canSelect)
    .sort((a, b) => a.path.length - b.path.length);
}

/** Another package's private embedded field is left to promotion. */
function nameableSteps({ path }: Member, { viewpoint }: FileScope): Member['path'] {
  return path.filter(step => isAccessible(step.field, viewpoint));
}

function namesOf(type: Type, member: Member<Method>, scope: FileScope): ReceiverNames {
  const path = nameableSteps(member, scope);
  const holder = receiverNameOf(type, scope) + selectorsOf(path);
  const whole = path.at(-1)?.via === 'pointer' ? say`what ${code(holder)} points to` : code(holder);
  return { type: member.holder, holder, whole, viewpoint: scope.viewpoint };
}

function tell(
  method: Method,
  effects: ReceiverEffects,
  names: ReceiverNames,
  scope: FileScope,
): { change: EffectRow['change']; text: Phrase } {
  const words = effectWordsOf(method, effects, names);
  // The table shows the receiver's kind, so the copy is mentioned only where a write is lost in it.
  const losesWrite =
    method.receiver === 'value' &&
    words.verdict !== 'returnsCopy' &&
    effects.writes.some(({ certain }) => certain);
  const sentences = losesWrite
    ? receiverSentences(say`It`, method, effects, names, scope.package.source.build.target.goarch).slice(1)
    : [say`It ${words.predicate}.`, ...words.remarks];
  return { change: changeOf(method, effects, words), text: joined(sentences, ' ') };
}

function changeOf(method: Method, effects: ReceiverEffects, { verdict }: EffectWords): EffectRow['change'] {
  if (verdict === 'changes') return 'yes';
  const seen = [...(method.receiver === 'pointer' ? effects.writes : []), ...effects.sharedWrites];
  const writesLater = seen.some(
    ({ kind, later, detail }) => kind === 'write' && later && detail !== 'lock' && detail !== 'append',
  );
  return verdict === 'mayChange' || writesLater ? 'maybe' : 'no';
}
