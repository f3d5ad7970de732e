/** The Find, Get and Wait methods of every instance. */
import { isTruthy, LuauError, Table, toNumber, type Results, type Value } from '../../runtime';
import { castString } from './arguments';
import { defineBehaviour } from './behaviour';
import { Instance } from './instance';
import { findChild } from './instance-type';
import { CHILD_NAMED } from './tree';

const INFINITE_YIELD_SECONDS = 5;

type Test = (instance: Instance) => boolean;

const named = (value: Value): Test => {
  const name = castString(value, 1);
  return (instance) => instance.name === name;
};
const ofClass = (value: Value): Test => {
  const className = castString(value, 1);
  return (instance) => instance.className === className;
};
const whichIsA = (value: Value): Test => {
  const className = castString(value, 1);
  return (instance) => instance.isA(className);
};

export const SEARCHES = defineBehaviour({
  className: 'Instance',
  methods: {
    FindFirstChild: (self, name, recursive) =>
      isTruthy(recursive)
        ? descendantsOf(self).find(named(name))
        : findChild(self, castString(name, 1)),
    FindFirstChildOfClass: (self, className) => firstChild(self, ofClass(className)),
    FindFirstChildWhichIsA: (self, className, recursive) =>
      isTruthy(recursive)
        ? descendantsOf(self).find(whichIsA(className))
        : firstChild(self, whichIsA(className)),
    FindFirstDescendant: (self, name) => descendantsOf(self).find(named(name)),
    FindFirstAncestor: (self, name) => self.ancestors().find(named(name)),
    FindFirstAncestorOfClass: (self, className) => self.ancestors().find(ofClass(className)),
    FindFirstAncestorWhichIsA: (self, className) => self.ancestors().find(whichIsA(className)),
    GetActor: (self) => actorOf(self),
    GetChildren: (self) => listFor(self, [...self.children]),
    GetDescendants: (self) => listFor(self, descendantsOf(self)),
    IsAncestorOf: (self, other) => other instanceof Instance && other.isDescendantOf(self),
    IsDescendantOf: (self, other) => other instanceof Instance && self.isDescendantOf(other),
    WaitForChild: (self, name, timeout) =>
      waitForChild(self, castString(name, 1), toNumber(timeout)),
  },
});

export function actorOf(instance: Instance): Instance | undefined {
  return [instance, ...instance.ancestors()].find(({ className }) => className === 'Actor');
}

const descendantsOf = (instance: Instance): Instance[] => instance.subtree().slice(1);

function firstChild(parent: Instance, test: Test): Instance | undefined {
  for (const child of parent.children) {
    parent.world.runtime.spend(1);
    if (test(child)) return child;
  }
  return undefined;
}

function listFor(parent: Instance, instances: Instance[]): Table {
  const { runtime, clues } = parent.world;
  if (parent.isInWorkspace) clues.readsPlace = true;
  runtime.spend(instances.length);
  runtime.allocate(160 + 16 * instances.length);
  return new Table(instances);
}

function waitForChild(parent: Instance, name: string, timeout: number | undefined): Results {
  if (name === '') throw new LuauError('WaitForChild called with an empty child name.');
  const found = findChild(parent, name) ?? parent.world.scripts.standInFor(parent, name);
  if (found) return found;

  const { scheduler, report, clues } = parent.world;
  return scheduler.suspend((job) => {
    const finish = (child: Instance | undefined): void => {
      connection.disconnect();
      scheduler.wake(job, [child]);
    };
    const connection = parent.signal(CHILD_NAMED).listen({
      kind: 'engine',
      action([child]) {
        if (child instanceof Instance && child.name === name) finish(child);
      },
    });
    if (timeout !== undefined) return scheduler.setTimer(job, timeout, () => finish(undefined));
    scheduler.later(INFINITE_YIELD_SECONDS, [], () => {
      if (!connection.signal.connections.has(connection)) return;
      const call = `${parent.fullName}:WaitForChild("${name}")`;
      clues.endlessWait ??= call;
      report.warn(`Infinite yield possible on '${call}'`, report.lineOf(job.at));
    });
  });
}
