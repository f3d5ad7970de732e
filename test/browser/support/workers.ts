import type { Page } from 'playwright-core';

/** The page's workers of one role, oldest first. */
export async function workersNamed(page: Page, role: string) {
  const describe = () => ({ name: self.name, birth: performance.timeOrigin });
  const all = await Promise.all(
    page.workers().map(async (worker) => ({ worker, ...(await worker.evaluate(describe)) })),
  );
  const named = all.filter(({ name }) => name === role).sort((a, b) => a.birth - b.birth);
  return named.map(({ worker }) => worker);
}
