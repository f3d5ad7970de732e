import fs from 'node:fs';

/** An editor's save is often several steps, such as a write and a rename. */
const SETTLE_MILLISECONDS = 40;

/** Reports changes in some folders. It watches folders, as a save may replace a file outright. */
export class FolderWatcher {
  private watchers: fs.FSWatcher[] = [];
  private timer: NodeJS.Timeout | undefined;

  constructor(private readonly onChange: () => void) {}

  /** Every folder is watched anew, because one of the same name may have replaced it. */
  watchOnly(folders: Iterable<string>): void {
    const previous = this.watchers;
    this.watchers = [...folders].flatMap((folder) => this.watch(folder) ?? []);
    for (const watcher of previous) watcher.close();
  }

  close(): void {
    this.watchOnly([]);
    clearTimeout(this.timer);
  }

  private watch(folder: string): fs.FSWatcher | undefined {
    try {
      return fs.watch(folder, () => this.noteChange()).on('error', () => this.noteChange());
    } catch (error) {
      // A folder that is gone has already been reported by the one above it.
      if (fs.existsSync(folder)) console.error(`voxlens: cannot watch a folder: ${String(error)}`);
      return undefined;
    }
  }

  private noteChange(): void {
    this.timer ??= setTimeout(() => {
      this.timer = undefined;
      this.onChange();
    }, SETTLE_MILLISECONDS);
  }
}
