import { LuauError, NONE, Table, type Value } from '../../runtime';
import { defineBehaviour } from '../instances/behaviour';
import { Instance } from '../instances/instance';
import type { World } from '../world';

const DEFAULT_PAGE_SIZE = 50;

class Pages extends Instance {
  items: readonly Value[] = [];
  start = 0;
  pageSize = DEFAULT_PAGE_SIZE;

  get isFinished(): boolean {
    return this.start + this.pageSize >= this.items.length;
  }

  override references(): Value[] {
    return [...this.items];
  }
}

export function pagesOf(
  world: World,
  className: string,
  items: readonly Value[],
  pageSize = 0,
): Instance {
  const pages = world.createAs(Pages, className);
  pages.items = items;
  if (pageSize >= 1) pages.pageSize = Math.trunc(pageSize);
  world.runtime.spend(items.length * 10);
  return pages;
}

export const PAGES = defineBehaviour({
  className: 'Pages',
  type: Pages,
  properties: { IsFinished: { get: (self) => self.isFinished } },
  methods: {
    GetCurrentPage: ({ items, start, pageSize }) => Table.of(items.slice(start, start + pageSize)),
    AdvanceToNextPageAsync(self) {
      if (self.isFinished) throw new LuauError('No pages to advance to');
      self.start += self.pageSize;
      return self.world.scheduler.sleep(0, () => NONE);
    },
  },
});
