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

/** The scripts that the paths name, or the one that standard input stands for. Each comes once. */
export function filesToCheck(
  service: LanguageService,
  paths: readonly string[],
  stdinFile: string | undefined,
  report: CheckReport,
): string[] {
  const named = (file: string): string[] => {
    const reason = service.scripts.reasonToSkip(file);
    if (!reason) return [file];
    report.note(`skipped ${report.nameOf(file)}: ${reason}.`);
    return [];
  };
  if (stdinFile !== undefined) return named(stdinFile);

  const files = (paths.length > 0 ? paths : ['.']).flatMap((written) => {
    const path = absolutePath(written);
    const kind = disk.kindOf(path);
    if (kind === 'file' && isScriptFile(path)) return named(path);
    if (kind !== 'folder') {
      const cause = kind ? 'it is not a .luau or .lua file' : 'there is no such file or folder';
      throw new UsageError(`cannot check ${printable(written)}: ${cause}.`);
    }
    if (!disk.readFolder(path)) {
      throw new UsageError(`cannot check ${printable(written)}: the folder cannot be read.`);
    }
    const scripts = [...service.scripts.scriptsIn(path)];
    if (scripts.length === 0) report.note(`found no .luau or .lua file to check in ${written}`);
    return scripts;
  });
  return [...new Set(files)];
}
