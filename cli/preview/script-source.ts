import { disk } from '../../disk/disk';
import { writeAtomically } from '../../disk/write';
import { decodeText, encodeText } from '../../engine/project/encoding';
import { isScriptFile } from '../../engine/project/file-names';
import type { FileSystem } from '../../engine/project/file-system';
import type { FileContent } from '../../engine/project/memory-file-system';
import { folderOf, nameOf } from '../../engine/project/paths';
import { snapshotProject } from '../../engine/project/snapshot';
import { directivesOf } from '../../engine/syntax/directives';
import { parse } from '../../engine/syntax/parser';
import {
  changesBetween,
  type FileChanges,
  type HostMessage,
  type PreviewSettings,
} from '../../webview/protocol';
import type { RunOptions } from '../run-options';
import type { SliderEdit, Source } from './source';

const NUMBER = /^-?\d+(\.\d+)?(e[+-]?\d+)?$/;

/** A script with the files of its project. */
export class ScriptSource implements Source {
  folders: readonly string[] = [];
  /** As the pages hold them. */
  private files = new Map<string, FileContent>();
  private isEntryReadable = false;
  private revision = 0;

  constructor(
    private readonly entry: string,
    private readonly options: RunOptions,
  ) {}

  refresh(): HostMessage | undefined {
    const files = this.readProject();
    const wasReadable = this.isEntryReadable;
    this.isEntryReadable = files.has(this.entry);
    if (!this.isEntryReadable) return wasReadable ? this.greeting() : undefined;
    const changes = changesBetween(this.files, files);
    if (wasReadable && Object.keys(changes).length === 0) return undefined;
    this.files = files;
    this.revision++;
    // A page that opened while the entry was gone holds no files.
    return this.script(wasReadable ? changes : { ...changes, ...Object.fromEntries(files) });
  }

  greeting(): HostMessage {
    if (!this.isEntryReadable) {
      const reason = `${nameOf(this.entry)} is gone or cannot be read. It runs when it is back.`;
      return { type: 'empty', reason };
    }
    const { calls, seed, player, baseplate } = this.options;
    // Those that were not given drop out of the JSON, and leave the page's own choices alone.
    const options = { calls, seed, player, baseplate };
    return { ...this.script(Object.fromEntries(this.files)), options };
  }

  /** The only write that a page can cause: a number, in place of a slider's, in a project's script. */
  write({ file, start, end, expected, text }: SliderEdit): void {
    const isOwn = this.files.has(file) && (isScriptFile(file) || file === this.entry);
    const bytes = isOwn ? disk.readBytes(file) : undefined;
    if (!bytes) throw new Error("That is not one of the project's scripts.");
    if (!NUMBER.test(text)) throw new Error('A slider can write only a number.');
    const { text: source, encoding } = decodeText(bytes);
    const { sliders } = directivesOf(parse(source));
    const isSlider = sliders.some((slider) => slider.start === start && slider.end === end);
    if (!isSlider || source.slice(start, end) !== expected) {
      throw new Error(`${nameOf(file)} has changed, so the slider's number was not written.`);
    }
    writeAtomically(file, encodeText(source.slice(0, start) + text + source.slice(end), encoding));
  }

  private readProject(): Map<string, FileContent> {
    const listed = new Set([folderOf(this.entry)]);
    const noting: FileSystem = {
      ...disk,
      readFolder(folder) {
        listed.add(folder);
        return disk.readFolder(folder);
      },
    };
    const files = snapshotProject(noting, this.entry);
    this.folders = [...listed, ...[...files.keys()].map(folderOf)];
    return files;
  }

  private script(files: FileChanges): Extract<HostMessage, { type: 'script' }> {
    const { entry, revision } = this;
    return { type: 'script', revision, entry, files, settings: settingsOf(this.options) };
  }
}

function settingsOf({ budgets, dataStoreFailureRate }: RunOptions): PreviewSettings {
  const { realSeconds, virtualSeconds, memoryMegabytes, ...counts } = budgets;
  const timeoutSeconds = realSeconds;
  return { timeoutSeconds, virtualSeconds, memoryMegabytes, dataStoreFailureRate, counts };
}
