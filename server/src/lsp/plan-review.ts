// What a user reads about a plan: a review for a client that can draw one, and messages for any client.
import { counted, fromMessage, printable } from '../explain/document';
import { groupByKind, type Consequence } from '../refactorings/consequences';
import { applyEdits, risksOnly, type Plan } from '../refactorings/plan';
import type { SourceFile } from '../syntax/source-file';
import type { Documents } from './documents';
import type { PlacedMessage, PlacedRichText, PlanReview } from './protocol';

/** A message names places for only so many groups, and only so many for each. */
const groupsInMessage = 5;
const placesInMessage = 2;

export function reviewOf(documents: Documents, title: string, plan: Plan): PlanReview {
  const groups = groupByKind(plan.consequences).map(group => ({
    ...group,
    consequences: group.consequences.map(each => placedRichText(documents, each)),
  }));
  const files = [...applyEdits(plan.edits)]
    .map(([file, after]) => ({
      name: nameOf(documents, file),
      before: withoutByteOrderMark(file.text),
      after: withoutByteOrderMark(after),
    }))
    .sort((a, b) => (a.name < b.name ? -1 : 1));
  return {
    title: printable(title),
    outcome: riskOf(plan),
    onlyExportedApi: risksOnly(plan, 'exportedApi'),
    groups,
    files,
  };
}

/** Returns a sentence that says what a risky plan puts at risk. */
export function riskOf(plan: Plan): string {
  return risksOnly(plan, 'exportedApi')
    ? 'Your code will behave as before. Only code outside this workspace may need a change.'
    : 'This change causes no compile error, but the program may behave differently.';
}

/** Returns the lines of a message: each kind with its count and its first places, the worst first. */
export function groupedLines(documents: Documents, all: readonly Consequence[]): string[] {
  return groupByKind(all).flatMap(({ heading, consequences }, index) => {
    const headline = `${heading} (${counted(consequences.length, 'place')})`;
    if (index >= groupsInMessage) return `${headline}.`;
    const shown = consequences.slice(0, placesInMessage).map(each => placed(documents, each));
    return [
      `${headline}:`,
      ...shown.map(({ place, message }) => `  ${place}: ${message}`),
      ...remainder(consequences).map(line => `  ${line}`),
    ];
  });
}

/** Returns the same without headings, and with each place last, since an editor may show only one line. */
export function briefLines(documents: Documents, all: readonly Consequence[]): string[] {
  return groupByKind(all).flatMap(({ consequences }) => [
    ...consequences
      .slice(0, placesInMessage)
      .map(each => placed(documents, each))
      .map(({ place, message }) => `${message} (${place})`),
    ...remainder(consequences),
  ]);
}

export function placed(documents: Documents, { site, message }: Consequence): PlacedMessage {
  const { line, character } = documents.positionAt(site.file, site.span.start);
  return {
    place: `${nameOf(documents, site.file)}:${line + 1}:${character + 1}`,
    location: documents.locationOf(site),
    message: printable(message),
  };
}

function remainder(group: readonly Consequence[]): string[] {
  return group.length > placesInMessage ? [`And ${group.length - placesInMessage} more of this kind.`] : [];
}

function placedRichText(documents: Documents, consequence: Consequence): PlacedRichText {
  const { message, ...where } = placed(documents, consequence);
  return {
    ...where,
    text: fromMessage(message).map(({ kind, text }) => ({ kind: kind === 'code' ? kind : 'text', text })),
  };
}

function nameOf(documents: Documents, { path }: SourceFile): string {
  return printable(documents.relativePathOf(path) ?? documents.paths.nameOf(path));
}

function withoutByteOrderMark(text: string): string {
  return text.replace(/^\uFEFF/, '');
}
