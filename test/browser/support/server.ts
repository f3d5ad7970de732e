import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';

/** Starts `voxlens preview`, and waits for the address that it prints. */
export async function startPreview(cli: string, folder: string, args: readonly string[]) {
  const child = spawn(process.execPath, [cli, 'preview', ...args], { cwd: folder });
  let errors = '';
  child.stderr.on('data', (text) => (errors += text));
  const exited = once(child, 'close');
  const [url] = await Promise.race([
    once(createInterface(child.stdout), 'line'),
    exited.then(() => Promise.reject(new Error(`voxlens preview ended: ${errors}`))),
  ]);
  return {
    url: String(url),
    /** Returns the exit code. */
    async stop() {
      child.kill();
      return (await exited)[0];
    },
  };
}
