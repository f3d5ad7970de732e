import fs from 'node:fs';
import { disk } from '../../disk/disk';
import { folderOf, nameOf } from '../../engine/project/paths';
import type { HostMessage } from '../../webview/protocol';
import { printable } from '../terminal';
import type { Source } from './source';

/** A place or model file. While it cannot be read, as during a save, its last content stands. */
export class PlaceSource implements Source {
  readonly folders: readonly string[];
  private bytes: Uint8Array | undefined;
  private stamp: string | undefined;

  constructor(
    private readonly file: string,
    private readonly purpose: 'view' | 'start',
  ) {
    this.folders = [folderOf(file)];
  }

  refresh(): HostMessage | undefined {
    try {
      const stats = fs.statSync(this.file, { throwIfNoEntry: false });
      const stamp = stats && `${stats.ino} ${stats.size} ${stats.mtimeMs}`;
      if (!stamp || stamp === this.stamp) return undefined;
      this.stamp = stamp;
      this.bytes = disk.readBytes(this.file) ?? this.bytes;
      return this.greeting();
    } catch (error) {
      console.error(printable(`voxlens: cannot read ${this.file}: ${String(error)}`));
      return undefined;
    }
  }

  greeting(): HostMessage | undefined {
    const { purpose, bytes } = this;
    return bytes && { type: 'place', purpose, name: nameOf(this.file), bytes };
  }
}
