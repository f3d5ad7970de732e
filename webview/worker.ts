/** The entry point of each of the page's workers. */
import { serveKeeper } from './workers/keeper';
import { serveMesher } from './workers/mesher';
import type { Birth, Role } from './workers/roles';
import { serveRunner } from './workers/runner';

const SERVERS: Readonly<Record<string, () => void>> = {
  runner: serveRunner,
  keeper: serveKeeper,
  mesher: serveMesher,
} satisfies Record<Role, () => void>;

SERVERS[self.name]();
holdLifeLock().catch(() => {
  // Where there are no locks, the page learns only of the deaths that come with an error.
});

async function holdLifeLock(): Promise<void> {
  const lifeLock = `voxlens-${crypto.randomUUID()}`;
  await navigator.locks.request(lifeLock, () => {
    postMessage({ lifeLock } satisfies Birth);
    return new Promise(() => undefined);
  });
}
