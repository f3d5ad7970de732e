/** DataStoreService in memory. Each run starts with empty stores. */
import { Random } from '../../datatypes/random';
import { isTruthy, LuauError, Table, toNumber, type Results, type Value } from '../../runtime';
import { castNumber } from '../datatypes/casts';
import { castString } from '../instances/arguments';
import { defineBehaviour, type Behaviour } from '../instances/behaviour';
import { Instance } from '../instances/instance';
import { decodeJson, encodeJson } from './json';
import { pagesOf } from './pages';

const MAX_NAME_BYTES = 50;
const MAX_VALUE_BYTES = 4 * 2 ** 20;
const REQUEST_BUDGET = 100;

interface Entry {
  readonly json: string;
  readonly keyInfo: KeyInfo;
}

class DataStoreService extends Instance {
  readonly stores = new Map<string, Store>();
  /** Apart from the script's own randomness, so that failures do not change the terrain. */
  readonly luck = new Random(this.world.setup.seed + 1);

  override references(): Value[] {
    return [...super.references(), ...this.stores.keys(), ...this.stores.values()];
  }
}

class Store extends Instance {
  readonly entries = new Map<string, Entry>();
  luck: Random | undefined = undefined;
  writeCount = 0;

  override references(): Value[] {
    return Array.from(this.entries, ([key, { json, keyInfo }]) => [key, json, keyInfo]).flat();
  }
}

class KeyInfo extends Instance {
  userIdsJson = '[]';
  metadataJson = '[]';
}

const SERVICE = defineBehaviour({
  className: 'DataStoreService',
  type: DataStoreService,
  methods: {
    GetDataStore: (self, name, scope) => storeNamed(self, 'DataStore', name, scope),
    GetOrderedDataStore: (self, name, scope) => storeNamed(self, 'OrderedDataStore', name, scope),
    GetGlobalDataStore: (self) => storeNamed(self, 'DataStore', 'GlobalDataStore', 'u'),
    GetRequestBudgetForRequestType: () => REQUEST_BUDGET,
  },
});

const GLOBAL_DATA_STORE = defineBehaviour({
  className: 'GlobalDataStore',
  type: Store,
  methods: {
    GetAsync: (self, key) => request(self, key, (name) => read(self, name)),
    SetAsync(self, key, value, userIds, options) {
      if (value === undefined) throw new LuauError('Argument 2 missing or nil');
      // The value is copied now, so that a change during the wait is not saved.
      const json = serialize(self, value);
      const metadata = options instanceof Instance ? options.stored?.get('Metadata') : undefined;
      return request(self, key, (name) =>
        write(self, name, json, userIds, metadata).get('Version'),
      );
    },
    UpdateAsync: (self, key, transform) =>
      request(self, key, (name) => {
        const [value, userIds, metadata] = self.world.runtime.call(transform, ...read(self, name));
        if (value === undefined) return undefined;
        write(self, name, serialize(self, value), userIds, metadata);
        return read(self, name);
      }),
    IncrementAsync: (self, key, delta) =>
      request(self, key, (name) => {
        const [old = 0] = read(self, name);
        if (typeof old !== 'number') throw new LuauError('Cannot increment a non-integer value');
        write(
          self,
          name,
          serialize(self, old + Math.trunc(castNumber(self.world.runtime, delta ?? 1, 2))),
        );
        return read(self, name);
      }),
    RemoveAsync: (self, key) =>
      request(self, key, (name) => {
        const old = read(self, name);
        self.entries.delete(name);
        return old;
      }),
  },
});

const DATA_STORE = defineBehaviour<Store>({
  className: 'DataStore',
  methods: {
    ListKeysAsync: (self, prefix, pageSize) =>
      afterLatency(self, () => {
        const start = castString(prefix ?? '', 1);
        const keys = [...self.entries.keys()].filter((key) => key.startsWith(start)).sort();
        const items = keys.map((key) => self.world.create('DataStoreKey').store('KeyName', key));
        return pagesOf(self.world, 'DataStoreKeyPages', items, toNumber(pageSize));
      }),
  },
});

const ORDERED_DATA_STORE = defineBehaviour<Store>({
  className: 'OrderedDataStore',
  methods: {
    GetSortedAsync: (self, isAscending, pageSize, least, greatest) =>
      afterLatency(self, () => {
        const [min = -Infinity, max = Infinity] = [least, greatest].map(toNumber);
        const direction = isTruthy(isAscending) ? 1 : -1;
        const items = Array.from(self.entries, ([key, { json }]) => ({ key, value: Number(json) }))
          .filter(({ value }) => value >= min && value <= max)
          .sort((a, b) => (a.value - b.value) * direction)
          .map((fields) => Table.withFields(fields));
        return pagesOf(self.world, 'DataStorePages', items, toNumber(pageSize));
      }),
  },
});

const KEY_INFO = defineBehaviour({
  className: 'DataStoreKeyInfo',
  type: KeyInfo,
  methods: {
    GetUserIds: (self) => decodeJson(self.world.runtime, self.userIdsJson),
    GetMetadata: (self) => decodeJson(self.world.runtime, self.metadataJson),
  },
});

const SET_OPTIONS = defineBehaviour({
  className: 'DataStoreSetOptions',
  methods: {
    GetMetadata: (self) => self.stored?.get('Metadata') ?? new Table(),
    SetMetadata: (self, metadata) => void self.store('Metadata', metadata),
  },
});

export const DATA_STORES: readonly Behaviour[] = [
  SERVICE,
  GLOBAL_DATA_STORE,
  DATA_STORE,
  ORDERED_DATA_STORE,
  KEY_INFO,
  SET_OPTIONS,
];

function storeNamed(
  service: DataStoreService,
  className: string,
  name: Value,
  scope: Value,
): Store {
  const storeName = castString(name, 1);
  if (storeName === '') throw new LuauError("DataStore name can't be empty string");
  if (storeName.length > MAX_NAME_BYTES) throw new LuauError('DataStore name is too long');
  const key = JSON.stringify([className, storeName, castString(scope ?? 'global', 2)]);
  const store = service.stores.get(key) ?? service.world.createAs(Store, className);
  store.name = storeName;
  store.luck = service.luck;
  service.stores.set(key, store);
  return store;
}

function request(store: Store, key: Value, act: (name: string) => Results): Results {
  const name = castString(key, 1);
  if (name === '') throw new LuauError("101: Key name can't be empty.");
  if (name.length > MAX_NAME_BYTES) {
    throw new LuauError(`102: Key name exceeds the ${MAX_NAME_BYTES} character limit.`);
  }
  return afterLatency(store, () => act(name));
}

/** Every request takes a frame. One that fails has changed nothing. */
function afterLatency({ world, luck, entries }: Store, act: () => Results): Results {
  return world.scheduler.sleep(0, () => {
    if (luck && luck.nextNumber() < world.setup.dataStoreFailureRate) {
      throw new LuauError('502: API Services rejected request with error. (A simulated failure.)');
    }
    if (entries.size === 0) world.clues.hasReadEmptyStore = true;
    return act();
  });
}

function read({ world, entries, className }: Store, name: string): Value[] {
  const entry = entries.get(name);
  const value = entry && decodeJson(world.runtime, entry.json);
  return className === 'OrderedDataStore' ? [value] : [value, entry?.keyInfo];
}

function write(
  store: Store,
  name: string,
  json: string,
  userIds?: Value,
  metadata?: Value,
): KeyInfo {
  const { runtime, scheduler, setup } = store.world;
  const milliseconds = Math.round((setup.epochSeconds + scheduler.seconds) * 1000);
  const keyInfo = store.world
    .createAs(KeyInfo, 'DataStoreKeyInfo')
    .store('CreatedTime', store.entries.get(name)?.keyInfo.get('CreatedTime') ?? milliseconds)
    .store('UpdatedTime', milliseconds)
    .store('Version', String(++store.writeCount).padStart(16, '0'));
  if (userIds instanceof Table) keyInfo.userIdsJson = encodeJson(runtime, userIds)?.json ?? '[]';
  if (metadata instanceof Table) keyInfo.metadataJson = encodeJson(runtime, metadata)?.json ?? '[]';
  store.entries.set(name, { json, keyInfo });
  return keyInfo;
}

function serialize({ world, className }: Store, value: Value): string {
  const tableKind = value instanceof Table && (value.array.length > 0 ? 'Array' : 'Dictionary');
  const type = tableKind || world.runtime.typeOf(value);
  if (className === 'OrderedDataStore' && !Number.isInteger(value)) {
    throw new LuauError(
      `103: ${type === 'number' ? 'double' : type} is not allowed in data stores.`,
    );
  }
  const encoded = encodeJson(world.runtime, value);
  if (!encoded || encoded.isLossy) {
    throw new LuauError(
      `104: Cannot store ${type} in data store. Data stores can only accept valid UTF-8 characters.`,
    );
  }
  if (encoded.json.length - encoded.bufferBytes > MAX_VALUE_BYTES) {
    throw new LuauError('105: Serialized value exceeds 4MB limit.');
  }
  return encoded.json;
}
