import { randomBytes } from 'node:crypto';
import fs from 'node:fs';

/** A file's new content, written beside it and ready to take its place. */
export interface StagedWrite {
  commit(): void;
  discard(): void;
}

/** Replaces an existing file's content at once or not at all, and keeps its owner and mode. */
export function writeAtomically(path: string, bytes: Uint8Array): void {
  stageWrite(path, bytes).commit();
}

/** Does all of an atomic write that is likely to fail, without touching the file yet. */
export function stageWrite(path: string, bytes: Uint8Array): StagedWrite {
  // Renaming over a symbolic link would replace the link, and not the file that it stands for.
  const target = fs.realpathSync(path);
  // Renaming would also get past a file that is read-only.
  fs.accessSync(target, fs.constants.W_OK);
  const temporary = `${target}.${randomBytes(4).toString('hex')}.tmp`;
  const discard = (): void => fs.rmSync(temporary, { force: true });
  const orDiscard = (step: () => void): void => {
    try {
      step();
    } catch (error) {
      discard();
      throw error;
    }
  };
  orDiscard(() => writeLike(fs.statSync(target), temporary, bytes));
  return { commit: () => orDiscard(() => fs.renameSync(temporary, target)), discard };
}

function writeLike(original: fs.Stats, path: string, bytes: Uint8Array): void {
  const descriptor = fs.openSync(path, 'wx', 0o600);
  try {
    fs.writeFileSync(descriptor, bytes);
    copyOwner(original, descriptor);
    fs.fchmodSync(descriptor, original.mode);
    fs.fsyncSync(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

function copyOwner({ uid, gid }: fs.Stats, descriptor: number): void {
  try {
    fs.fchownSync(descriptor, uid, gid);
  } catch {
    // Only root may give a file away. It then belongs to the user, as after any editor's save.
  }
}
