// The rule reference, as Markdown.
import { rules } from '../../server/src/rules';
import type { Rule } from '../../server/src/rules/rule';

const notice = '<!-- Generated from server/src/rules by scripts/generate-docs.ts. -->';

const categories: Record<Rule['category'], { readonly title: string; readonly introduction: string }> = {
  bug: {
    title: 'Bugs that compile',
    introduction: 'The code builds, and does not do what it seems to.',
  },
  'compile-error': {
    title: 'Compile errors, explained',
    introduction:
      'Where gopls reports these, the editor does not underline them again, but still offers the fixes.',
  },
  convention: {
    title: 'Conventions',
    introduction:
      'The code works, and could be easier to read or use. `check` prints hints with `--severity hint`.',
  },
};

export function indexPage(): string {
  const sections = Object.entries(categories).map(([category, { title, introduction }]) => {
    const rows = rules
      .filter(rule => rule.category === category)
      .map(({ id, severity, summary }) => `| [${id}](rules/${id}.md) | ${severity} | ${summary} |`);
    return `## ${title}\n\n${introduction}\n\n| Rule | Default | Reports |\n| - | - | - |\n${rows.join('\n')}`;
  });
  const introduction = `A rule is silent wherever it cannot resolve what it needs. [Configuration](configuration.md) tells how to
change a severity, exclude files and silence one report.`;
  return [notice, '# Rules', introduction, ...sections].join('\n\n');
}

export function rulePage({
  id,
  category,
  severity,
  summary,
  description,
  example,
  equivalents,
}: Rule): string {
  const others = equivalents.map(name => `\`${name}\``).join(', ');
  return [
    notice,
    `# ${id}`,
    summary,
    `[${categories[category].title}](../rules.md) · default severity: ${severity}`,
    `\`\`\`go\n${example.trim().replace(/\/\/ want$/gm, '// reported')}\n\`\`\``,
    description,
    '## Silencing it',
    `Write \`//methodlens:ignore ${id} reason\` on the line or above it, or set the rule to \`off\`; see
[Configuration](../configuration.md).`,
    ...(others ? [`Other linters' suppression comments count too when they name one of: ${others}.`] : []),
  ].join('\n\n');
}
