import { absolutePath, disk, MAX_TEXT_BYTES } from '../disk/disk';
import { decodeText, type DecodedText } from '../engine/project/encoding';
import { isScriptFile } from '../engine/project/file-names';
import type { LanguageService } from '../server/service';
import type { CheckReport } from './check-report';
import { UsageError } from './command';
import { printable } from './terminal';

export interface StandardInput extends DecodedText {
  /** The file that it stands for, which need not exist. */
  readonly file: string;
}

/** Reads standard input, and gives it to the service as the file's unsaved text. */
export async function readStandardInput(
  service: LanguageService,
  file: string,
): Promise<StandardInput> {
  const parts: Buffer[] = [];
  let byteCount = 0;
  for await (const part of process.stdin as AsyncIterable<Buffer>) {
    parts.push(part);
    byteCount += part.length;
    if (byteCount > MAX_TEXT_BYTES) {
      throw new UsageError(`standard input is over the limit of ${MAX_TEXT_BYTES / 2 ** 20} MiB.`);
    }
  }
  const decoded = decodeText(Buffer.concat(parts));
  service.setUnsavedText(file, decoded.text);
  return { ...decoded, file };
}

/** The scripts that the paths stand for, each once. */
export function scriptsAt(paths: readonly string[], report: CheckReport): string[] {
  const files = paths.flatMap((written) => {
    const path = absolutePath(written);
    const kind = disk.kindOf(path);
    if (kind === 'folder') return scriptsIn(path, report);
    if (kind === 'file' && isScriptFile(path)) return unlessSkipped(path, report);
    const cause = kind ? 'it is not a .luau or .lua file' : 'there is no such file or folder';
    throw new UsageError(`cannot check ${printable(written)}: ${cause}.`);
  });
  return [...new Set(files)];
}

export function unlessSkipped(file: string, report: CheckReport): string[] {
  const reason = report.service.scripts.reasonToSkip(file);
  if (!reason) return [file];
  report.note(`skipped ${report.nameOf(file)}: ${reason}.`);
  return [];
}

function scriptsIn(folder: string, report: CheckReport): string[] {
  const onUnreadable = (unreadable: string): void =>
    report.fail(`cannot check ${report.nameOf(unreadable)}: the folder cannot be read.`);
  const scripts = [...report.service.scripts.scriptsIn(folder, onUnreadable)];
  if (scripts.length === 0) report.note(`found no Luau to check in "${report.nameOf(folder)}".`);
  return scripts;
}
