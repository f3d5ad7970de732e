/** The DataModel, the workspace, and the small services. */
import { LuauError, NONE, Table, toNumber, type Value } from '../../runtime';
import { castArray, castCFrame } from '../datatypes/casts';
import { castInstance, castString } from '../instances/arguments';
import { defineBehaviour, type Behaviour } from '../instances/behaviour';
import { Instance } from '../instances/instance';
import { Part } from '../instances/part';
import { addedSignalOf, removedSignalOf } from '../instances/tags';
import { destroy } from '../instances/tree';
import { FRAME_EVENTS, FRAMES_PER_SECOND } from '../threads/scheduler';
import type { Connection } from '../threads/signal';

const DEBRIS_SECONDS = 10;

function getService(game: Instance, value: Value): Instance {
  const name = castString(value, 1);
  if (game.world.classes.named(name)?.kind === 'service') return game.world.service(name);
  throw new LuauError(`'${name}' is not a valid Service name`);
}

const DATA_MODEL = defineBehaviour({
  className: 'DataModel',
  properties: {
    Workspace: { get: ({ world }) => world.workspace },
    Lighting: { get: ({ world }) => world.service('Lighting') },
    RunService: { get: ({ world }) => world.service('RunService') },
  },
  methods: { GetService: getService, FindService: getService, IsLoaded: () => true },
});

const WORKSPACE = defineBehaviour({
  className: 'Workspace',
  properties: {
    DistributedGameTime: { get: ({ world }) => world.scheduler.seconds },
  },
  methods: {
    GetServerTimeNow: ({ world }) => world.setup.epochSeconds + world.runtime.clockSeconds(),
    GetRealPhysicsFPS: () => FRAMES_PER_SECOND,
    BulkMoveTo({ world: { runtime } }, parts, targets) {
      const cframes = castArray(runtime, targets, 2).array;
      castArray(runtime, parts, 1).array.forEach((part, index) => {
        if (part instanceof Part) part.moveTo(castCFrame(runtime, cframes[index], 2));
      });
      runtime.spend(cframes.length * 5);
      return NONE;
    },
  },
});

class RunService extends Instance {
  readonly renderSteps = new Map<string, Connection[]>();
}

const RUN_SERVICE = defineBehaviour({
  className: 'RunService',
  type: RunService,
  events: FRAME_EVENTS,
  properties: { FrameNumber: { get: ({ world }) => world.scheduler.frame } },
  methods: {
    IsClient: ({ world }) => world.setup.isClient,
    IsServer: ({ world }) => !world.setup.isClient,
    IsStudio: () => true,
    IsRunning: () => true,
    IsRunMode: () => false,
    IsEdit: () => false,
    BindToRenderStep(self, key, _priority, callback) {
      const name = castString(key, 1);
      const bound = self.renderSteps.get(name) ?? [];
      bound.push(self.signal('RenderStepped').connect(callback));
      self.renderSteps.set(name, bound);
      return NONE;
    },
    UnbindFromRenderStep(self, key) {
      const name = castString(key, 1);
      for (const connection of self.renderSteps.get(name) ?? []) connection.disconnect();
      self.renderSteps.delete(name);
      return NONE;
    },
  },
});

/** These take an instance first; without one, they are the service's own as an instance. */
const tagMethod =
  (act: (instance: Instance, tag: string) => Value) =>
  (self: Instance, first: Value, second: Value): Value =>
    typeof first === 'string' && second === undefined
      ? act(self, first)
      : act(castInstance(first, 1), castString(second, 2));

const COLLECTION_SERVICE = defineBehaviour({
  className: 'CollectionService',
  events: ['TagAdded', 'TagRemoved'],
  methods: {
    AddTag: tagMethod((instance, tag) => void instance.world.tagIndex.addTag(instance, tag)),
    RemoveTag: tagMethod((instance, tag) => void instance.world.tagIndex.removeTag(instance, tag)),
    HasTag: tagMethod((instance, tag) => instance.tags?.has(tag) ?? false),
    GetTags: (self, instance) => Table.of(castInstance(instance ?? self, 1).tags ?? []),
    GetAllTags: ({ world }) => Table.of(world.tagIndex.tags),
    GetTagged({ world }, tag) {
      const tagged = Table.of(world.tagIndex.tagged(castString(tag, 1)));
      if (tagged.array.length === 0) world.clues.readsPlace = true;
      world.runtime.spend(tagged.array.length);
      world.runtime.allocate(16 * tagged.array.length);
      return tagged;
    },
    GetInstanceAddedSignal: (self, tag) => self.signal(addedSignalOf(castString(tag, 1))),
    GetInstanceRemovedSignal: (self, tag) => self.signal(removedSignalOf(castString(tag, 1))),
  },
});

const DEBRIS = defineBehaviour({
  className: 'Debris',
  methods: {
    AddItem({ world }, item, lifetime) {
      if (!(item instanceof Instance)) return NONE;
      world.scheduler.later(toNumber(lifetime) ?? DEBRIS_SECONDS, [item], () => {
        if (!item.isParentLocked) destroy(item);
      });
      return NONE;
    },
  },
});

/** Scripts read the answer's fields without a check, so an empty table would stop them. */
function productInfo({ world }: Instance, id: Value): Table {
  world.report.notSimulated('MarketplaceService:GetProductInfo');
  const Creator = Table.withFields({ Name: '', CreatorTargetId: 0 });
  return Table.withFields({
    AssetId: id ?? 0,
    Name: '',
    Description: '',
    PriceInRobux: 0,
    Creator,
  });
}

const MARKETPLACE_SERVICE = defineBehaviour({
  className: 'MarketplaceService',
  methods: { GetProductInfo: productInfo, GetProductInfoAsync: productInfo },
});

export const GAME: readonly Behaviour[] = [
  DATA_MODEL,
  WORKSPACE,
  RUN_SERVICE,
  COLLECTION_SERVICE,
  DEBRIS,
  MARKETPLACE_SERVICE,
];
