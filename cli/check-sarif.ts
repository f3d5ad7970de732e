import { pathToFileURL } from 'node:url';
import { childPath } from '../engine/project/paths';
import type { Span } from '../engine/syntax/ast';
import { version } from '../package.json';
import { editsByFile } from '../server/lint/edits';
import type { Finding } from '../server/lint/finding';
import { rulePageUrl } from '../server/rule-page';
import { RULES } from '../server/rules';
import type { Fix, Rule } from '../server/rules/rule';
import { toJson } from './check-json';
import type { CheckReport } from './check-report';

const SCHEMA =
  'https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json';
const LEVELS = { error: 'error', warning: 'warning', info: 'note', hint: 'note' };
const BASE_ID = '%SRCROOT%';

/** A SARIF 2.1.0 log with one run. */
export function formatSarif(report: CheckReport): string {
  const notifications = report.notes.map(({ message, isFailure }) => ({
    level: isFailure ? 'error' : 'note',
    message: messageOf(message),
  }));
  const run = {
    tool: { driver: { name: 'voxlens', semanticVersion: version, rules: RULES.map(descriptorOf) } },
    invocations: [
      { executionSuccessful: !report.hasFailed, toolExecutionNotifications: notifications },
    ],
    originalUriBaseIds: {
      [BASE_ID]: { uri: pathToFileURL(childPath(report.workingFolder, '')).href },
    },
    columnKind: 'utf16CodeUnits',
    results: report.findings.map((finding) => resultOf(finding, report)),
  };
  return `${toJson({ $schema: SCHEMA, version: '2.1.0', runs: [run] })}\n`;
}

function descriptorOf({ id, severity, docs }: Rule): object {
  return {
    id,
    shortDescription: messageOf(docs.summary),
    fullDescription: messageOf(docs.why.split('\n\n')[0].replaceAll('\n', ' ')),
    help: messageOf(docs.why),
    helpUri: rulePageUrl(id),
    defaultConfiguration: { level: LEVELS[severity] },
  };
}

function resultOf(finding: Finding, report: CheckReport): object {
  const { file, span, rule, severity, message, related = [], fixes = [] } = finding;
  const locationOf = (file: string, span: Span): object => ({
    artifactLocation: artifactOf(file, report),
    region: regionOf(file, span, report),
  });
  return {
    ruleId: rule,
    ruleIndex: RULES.findIndex(({ id }) => id === rule),
    level: LEVELS[severity],
    message: messageOf(message),
    locations: [{ physicalLocation: locationOf(file, span) }],
    relatedLocations: related.map((at, index) => ({
      id: index + 1,
      physicalLocation: locationOf(at.file ?? file, at.span),
      message: messageOf(at.message),
    })),
    fixes: fixes.map((fix) => fixOf(fix, file, report)),
  };
}

function fixOf(fix: Fix, ownFile: string, report: CheckReport): object {
  const edits = editsByFile(fix, ownFile, (file) => report.service.textOf(file));
  return {
    description: messageOf(fix.title),
    artifactChanges: Array.from(edits, ([file, fileEdits]) => ({
      artifactLocation: artifactOf(file, report),
      replacements: fileEdits.map((edit) => ({
        deletedRegion: regionOf(file, edit, report),
        insertedContent: { text: edit.text },
      })),
    })),
    properties: { safe: fix.safe },
  };
}

function artifactOf(file: string, report: CheckReport): object {
  const name = report.nameOf(file);
  const isOnAnotherDrive = name === file;
  if (isOnAnotherDrive) return { uri: pathToFileURL(file).href };
  return { uri: name.split('/').map(encodeURIComponent).join('/'), uriBaseId: BASE_ID };
}

function regionOf(file: string, span: Span, report: CheckReport): object {
  const { line, column, endLine, endColumn } = report.placeOf(file, span);
  return { startLine: line, startColumn: column, endLine, endColumn };
}

/** In a SARIF message `{0}` is a placeholder and `[text](target)` a link, so both are escaped. */
function messageOf(text: string): { text: string } {
  const linkless = text.includes('](') ? text.replace(/[\\[\]]/g, '\\$&') : text;
  return { text: linkless.replace(/[{}]/g, '$&$&') };
}
