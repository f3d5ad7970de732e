import path from 'node:path';
import { format, resolveConfig } from 'prettier';
import { MemoryFileSystem } from '../engine/project/memory-file-system';
import { LineMap } from '../engine/syntax/lines';
import { RULES } from '../server/rules';
import type { Example, Rule } from '../server/rules/rule';
import { LanguageService } from '../server/service';
import { configurationSchema } from './configuration-schema';

const NOTICE = '<!-- Generated from server/rules by `npm run docs:rules`. -->';
const FOLDER = '/project';

/** All that is generated from the rules, formatted, by its path from the project's root. */
export async function generatedFiles(root: string): Promise<Map<string, string>> {
  const files = new Map([
    ['schemas/voxlens.schema.json', JSON.stringify(configurationSchema())],
    ['docs/rules/README.md', indexPage()],
    ...RULES.map((rule) => [`docs/rules/${rule.id}.md`, rulePage(rule)] as const),
  ]);
  for (const [name, text] of files) {
    const filepath = path.join(root, name);
    files.set(name, await format(text, { ...(await resolveConfig(filepath)), filepath }));
  }
  return files;
}

function indexPage(): string {
  const rows = RULES.map(
    ({ id, severity, docs }) =>
      `| [${id}](${id}.md) | ${severity} | ${docs.summary.replace(/\s+/g, ' ')} |`,
  );
  return paragraphs(
    NOTICE,
    '# Rules',
    `Each page says why the rule exists and shows a wrong and a right example, which the tests run.
Some rules report their less certain cases at a lower level than the one given here.
[Configuration](../configuration.md) changes levels and silences findings.`,
    ['| Rule | Level | Reports |', '|-|-|-|', ...rows].join('\n'),
  );
}

function rulePage(rule: Rule): string {
  const { id, severity, docs } = rule;
  return paragraphs(
    NOTICE,
    `# ${id}`,
    docs.summary,
    `Level: **${severity}**. To silence it, write \`-- voxlens-ignore ${id}: reason\` or see [Configuration](../configuration.md).`,
    '## Why',
    docs.why,
    '## Wrong',
    listingOf(docs.wrong),
    fenced('text', findingsIn(rule)),
    '## Right',
    listingOf(docs.right),
  );
}

function listingOf(example: Example): string {
  if (typeof example === 'string') return fenced('luau', example);
  const listings = Object.entries(example).map(([name, text]) =>
    paragraphs(`\`${name}\``, fenced(name.endsWith('.json') ? 'json' : 'luau', text)),
  );
  return paragraphs(...listings);
}

/** What the rule really says of its wrong example. */
function findingsIn({ id, docs: { wrong } }: Rule): string {
  const disk = new MemoryFileSystem();
  for (const [name, text] of Object.entries(
    typeof wrong === 'string' ? { 'main.luau': wrong } : wrong,
  )) {
    disk.write(`${FOLDER}/${name}`, trimmed(text));
  }
  const service = new LanguageService(disk, { logFault: console.error });
  return [...service.scripts.scriptsIn(FOLDER)]
    .flatMap((file) => service.findingsOf(file))
    .filter(({ rule }) => rule === id)
    .flatMap(({ file, span, message, fixes = [] }) => {
      const line = new LineMap(service.textOf(file)).lineOf(span.start);
      const place =
        typeof wrong === 'string' ? `line ${line}` : `${path.posix.relative(FOLDER, file)}:${line}`;
      const offers = fixes.map(({ title, safe }) => `  ${safe ? 'fix' : 'unsafe fix'}: ${title}`);
      return [wrapped(`${place}: ${message}`), ...offers];
    })
    .join('\n');
}

function wrapped(text: string): string {
  return text.replace(/(.{1,96})(?: |$)/g, '$1\n').trimEnd();
}

function fenced(language: string, text: string): string {
  return `\`\`\`${language}\n${trimmed(text)}\n\`\`\``;
}

function trimmed(text: string): string {
  return text.replace(/^\n+/, '').trimEnd();
}

function paragraphs(...texts: string[]): string {
  return texts.join('\n\n');
}
