// One type against one interface, method by method: for the panel, for a terminal, and as JSON.
import type { FileScope } from '../checker/file-scope';
import { printable, toMessage, toText } from '../explain/document';
import { rivalsPhrase, typeText, type Reader } from '../explain/phrases';
import {
  conclusionSentence,
  signatureDifference,
  signatureText,
  verdictLabels,
  verdictSentences,
  type SignaturePart,
} from '../explain/verdicts';
import { addMethodAction } from '../refactorings/add-method';
import type { Action } from '../refactorings/plan';
import { changeReceivers } from '../refactorings/receivers/actions';
import { mayTakeValue } from '../refactorings/receivers/directions';
import { forwardingAction } from '../refactorings/write-wrapper';
import { isMethod } from '../types/embedding';
import { pair, type Pairing } from '../types/fit';
import { identical } from '../types/identity';
import {
  checkMethods,
  implementsInterface,
  type Answer,
  type MethodCheck,
  type MethodVerdict,
} from '../types/satisfaction';
import { signatureOf } from '../types/substitution';
import { pointerTo, type Type } from '../types/type';
import type { CheckRow, CheckView, RichText } from './view-model';
import { ViewWriter, type Linked } from './view-writer';

export interface CheckRecord {
  readonly interface: string;
  readonly value: Answer;
  readonly pointer: Answer;
  readonly methods: readonly {
    readonly name: string;
    readonly verdict: MethodVerdict['kind'];
    readonly message: string;
  }[];
}

/** `type` has no star. */
export function checkView(scope: FileScope, type: Type, wanted: Type): Linked<CheckView> {
  const pairing = pair(type, wanted, scope.viewpoint);
  const writer = new ViewWriter(scope);
  const row = (check: MethodCheck): CheckRow => {
    const { kind } = check.verdict;
    const difference = signatureDifference(check, scope);
    return {
      name: writer.methodName(
        check.verdict.kind === 'present' ? check.verdict.member.declared : check.wanted,
      ),
      signature: writer.signature(check.wanted.signature.value),
      grade: kind === 'present' ? 'met' : kind === 'pointerOnly' || kind === 'unknown' ? 'partly' : 'unmet',
      verdict: verdictLabels[kind],
      explanation: writer.text(verdictSentences(check, pairing.type, scope)),
      difference: difference && { wanted: marked(difference.wanted), found: marked(difference.found) },
      offers: writer.offers(fixesFor(check, pairing.type, scope)),
    };
  };
  return writer.finish({
    name: writer.typeName(pairing.wanted),
    fit: pairing.fit.kind,
    conclusion: writer.text(conclusionSentence(pairing, scope)),
    rows: checksOf(pairing, scope).map(row),
  });
}

/** Lines end in `\n`. Carets mark where two signatures differ. */
export function checkReport(reader: Reader, pairing: Pairing): string {
  const checks = checksOf(pairing, reader);
  const width = Math.max(...checks.map(({ wanted }) => wanted.name.length));
  const lines = checks.flatMap(check => {
    const sentences = toText(verdictSentences(check, pairing.type, reader));
    const { wanted, found } = signatureDifference(check, reader) ?? {};
    const label = verdictLabels[check.verdict.kind];
    const comparison = wanted && found ? [...underlined('want', wanted), ...underlined('have', found)] : [];
    return [
      `  ${check.wanted.name.padEnd(width)}  ${label}${sentences && `. ${sentences}`}`,
      ...comparison.map(line => ' '.repeat(width + 4) + line),
    ];
  });
  return [toText(conclusionSentence(pairing, reader)), ...lines].map(line => `${printable(line)}\n`).join('');
}

export function checkRecord(reader: Reader, pairing: Pairing): CheckRecord {
  const { type, wanted } = pairing;
  const message = (check: MethodCheck): string => {
    const difference = signatureDifference(check, reader);

    const sentences = toMessage(verdictSentences(check, type, reader));
    return difference
      ? `${sentences} It is \`${signatureText(difference.found)}\`, not \`${signatureText(difference.wanted)}\`.`
      : sentences;
  };
  return {
    interface: typeText(wanted, { viewpoint: reader.viewpoint, qualifier: owner => owner.importPath }),
    value: implementsInterface(type, wanted, reader.viewpoint),
    pointer: implementsInterface(pointerTo(type), wanted, reader.viewpoint),
    methods: checksOf(pairing, reader).map(check => ({
      name: check.wanted.name,
      verdict: check.verdict.kind,
      message: message(check),
    })),
  };
}

function checksOf({ type, wanted }: Pairing, { viewpoint }: Reader): MethodCheck[] {
  return checkMethods(type, wanted, viewpoint).sort((a, b) => (a.wanted.name < b.wanted.name ? -1 : 1));
}

function fixesFor({ wanted, verdict }: MethodCheck, type: Type, scope: FileScope): Action[] {
  const { program } = scope.package;
  switch (verdict.kind) {
    case 'pointerOnly': {
      const { holder, declared } = verdict.member;
      const isOurs = declared.package && program.workspace.isEditable(declared.package);
      if (!isOurs || holder.kind !== 'named' || declared.site?.file.isGenerated) return [];
      return mayTakeValue(program, holder, declared)
        ? [changeReceivers(program, { type: holder, to: 'value', only: declared })]
        : [];
    }
    case 'ambiguous':
      return verdict.rivals
        .filter(isMethod)
        .filter(({ declared, holder }) => identical(signatureOf(declared, holder), wanted.signature.value))
        .flatMap(rival => {
          const title = `Forward ${wanted.name} to ${toText(rivalsPhrase([rival]))}`;
          return forwardingAction(scope, type, rival, title) ?? [];
        });
    case 'missing':
      return [addMethodAction(scope, type, wanted) ?? []].flat();
    default:
      return [];
  }
}

function marked(parts: readonly SignaturePart[]): RichText {
  return parts.map(({ text, differs }) => ({ kind: differs ? 'marked' : 'code', text: printable(text) }));
}

function underlined(label: string, parts: readonly SignaturePart[]): string[] {
  const carets = parts.map(({ text, differs }) => (differs ? '^' : ' ').repeat(text.length)).join('');
  const lines = [`${label} ${signatureText(parts)}`, `${' '.repeat(label.length)} ${carets}`];
  return lines.map(line => line.trimEnd()).filter(line => line !== '');
}
