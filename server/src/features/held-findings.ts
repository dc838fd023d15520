// Rules say nothing about code that is half typed. Its reports are held meanwhile, or they would blink at each keystroke.
import type { FileScope } from '../checker/file-scope';
import { isPackageWhole } from '../queries/completeness';
import { needsWholePackage, rules } from '../rules';
import type { Span } from '../syntax/positions';
import type { Site, SourceFile } from '../syntax/source-file';
import type { Finding } from './diagnostics';

/** What the user was last shown for a file. */
export interface Shown {
  readonly text: string;
  readonly findings: readonly Finding[];
}

/** Adds to `found` the earlier findings that their rule cannot judge now, and whose own text is unchanged. */
export function withHeldFindings(scope: FileScope, found: readonly Finding[], before: Shown): Finding[] {
  const { file } = scope;
  const follow = followerOf(before.text, file.text);
  const moved = (site: Site): Site | undefined => {
    const span = site.file === file ? follow(site.span) : site.span;
    return span && { file: site.file, span };
  };
  const held = before.findings.flatMap(finding => {
    const span = follow(finding.span);
    if (!span || found.some(each => each.rule === finding.rule && each.span.start === span.start)) return [];
    if (!isUnjudged(scope, finding.rule, span)) return [];
    const related = finding.related.flatMap(({ site: old, message }) => {
      const site = moved(old);
      return site ? { site, message } : [];
    });
    const { rule, severity, message } = finding;
    return { rule, severity, message, span, related };
  });
  return [...found, ...held].sort((a, b) => a.span.start - b.span.start);
}

/** A compile error is never held, since the edit in hand may be its cure. */
function isUnjudged(scope: FileScope, id: string, span: Span): boolean {
  const rule = rules.find(each => each.id === id);
  if (!rule || rule.category === 'compile-error') return false;
  return isUnfinished(scope.file, span) || (needsWholePackage(rule) && !isPackageWhole(scope));
}

/** `m :=` takes the statement on the next line for its value. gofmt would indent a real one. */
const openDefinition = /^([ \t]*)\w[\w, ]*:=[ \t]*\r?\n\s*?^\1\S/m;

function isUnfinished(file: SourceFile, { start }: Span): boolean {
  const declaration = file.declarationAt(start);
  return declaration ? declaration.damaged || openDefinition.test(file.textOf(declaration)) : file.damaged;
}

/** Returns a function that finds a span of the old text in the new one, unless the edit touched it. */
function followerOf(old: string, now: string): (span: Span) => Span | undefined {
  const shorter = Math.min(old.length, now.length);
  let before = 0;
  let after = 0;
  while (before < shorter && old[before] === now[before]) before++;
  while (after < shorter && old[old.length - 1 - after] === now[now.length - 1 - after]) after++;
  const distance = now.length - old.length;
  return ({ start, end }) => {
    if (end <= before) return { start, end };
    return start >= old.length - after ? { start: start + distance, end: end + distance } : undefined;
  };
}
