import { disk } from '../disk/disk';
import { stageWrite, type StagedWrite } from '../disk/write';
import { decodeText, encodeText } from '../engine/project/encoding';
import { applyEdits, type TextEdit } from '../server/lint/edits';
import { preferredFix, safeFix, within, type FixChoice } from '../server/lint/fix-all';
import { causeOf } from '../server/workspace/unreadable';
import type { StandardInput } from './check-inputs';
import type { CheckReport } from './check-report';

/** Fixes the files on disk. A fix may span files, so either all are written or none is. */
export function fixFiles(files: readonly string[], report: CheckReport): void {
  const { service } = report;
  if (!mayFix(report)) return;
  const readable = files.filter((file) => service.isReadable(file));
  const { edits, fixCount } = service.fixAll(readable, choicesFor(report));
  const staged = new Map<string, StagedWrite>();
  const succeeds = (file: string, step: () => unknown): boolean => {
    try {
      step();
      return true;
    } catch (error) {
      report.fail(`cannot write ${report.nameOf(file)}: ${causeOf(error)}.`);
      return false;
    }
  };
  const isReady = [...edits].every(([file, fileEdits]) =>
    succeeds(file, () => staged.set(file, stage(file, service.textOf(file), fileEdits))),
  );
  if (!isReady) {
    for (const write of staged.values()) write.discard();
    return report.note('fixed nothing.');
  }
  for (const [file, write] of staged) succeeds(file, write.commit);
  for (const file of staged.keys()) service.notice(file);
  report.fixCount = fixCount;
}

/** Returns the fixed input, in the encoding that it came in. */
export function fixStandardInput(
  { file, text, encoding }: StandardInput,
  files: readonly string[],
  report: CheckReport,
): Uint8Array {
  const { service } = report;
  const choices = mayFix(report) ? choicesFor(report).map(within) : [];
  const { edits, fixCount } = service.fixAll(files, choices);
  const fixed = applyEdits(text, edits.get(file) ?? []);
  service.setUnsavedText(file, fixed);
  report.fixCount = fixCount;
  return encodeText(fixed, encoding);
}

/** Under a bad voxlens.json, files and rules that it meant to leave out would be fixed too. */
function mayFix(report: CheckReport): boolean {
  const isSound = report.service.configurations.all.every(({ problems }) => problems.length === 0);
  if (!isSound) report.note('fixed nothing, because of the bad configuration.');
  return isSound;
}

/** A hint that the user is not shown gets no fix that could change what the code does. */
function choicesFor(report: CheckReport): FixChoice[] {
  if (!report.options.unsafeFixes) return [safeFix];
  const anyFix: FixChoice = (finding) =>
    safeFix(finding) ?? (report.isListed(finding) ? preferredFix(finding) : undefined);
  return [safeFix, anyFix];
}

function stage(file: string, text: string, edits: readonly TextEdit[]): StagedWrite {
  const bytes = disk.readBytes(file);
  const saved = bytes && decodeText(bytes);
  if (saved?.text !== text) throw new Error('it changed while it was being checked');
  return stageWrite(file, encodeText(applyEdits(text, edits), saved.encoding));
}
