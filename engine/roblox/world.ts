import { defaultMaterialColors } from '../datatypes/materials';
import { Random } from '../datatypes/random';
import { DEFAULT_WATER, type WaterProperties } from '../datatypes/water';
import type { Runtime } from '../runtime';
import { VoxelGrid } from '../voxels/grid';
import type { Journal } from '../voxels/journal';
import { Clues } from './entry/clues';
import type { Behaviour } from './instances/behaviour';
import { Classes } from './instances/classes';
import type { Instance } from './instances/instance';
import type { Part } from './instances/part';
import { TagIndex } from './instances/tags';
import { attach } from './instances/tree';
import type { Report } from './report';
import type { Budgets } from './run-types';
import type { Scripts } from './scripts/scripts';
import { Scheduler } from './threads/scheduler';

/** What a world is made from. */
export interface WorldSetup {
  readonly runtime: Runtime;
  readonly report: Report;
  readonly budgets: Budgets;
  readonly behaviours: readonly Behaviour[];
  readonly seed: number;
  readonly epochSeconds: number;
  readonly isClient: boolean;
  readonly dataStoreFailureRate: number;
  readonly journal: Journal | undefined;
  createScripts(world: World): Scripts;
}

/** The state of one run, which every instance can reach. */
export class World {
  readonly runtime: Runtime;
  readonly report: Report;
  readonly scheduler: Scheduler;
  readonly scripts: Scripts;
  readonly classes: Classes;
  readonly clues = new Clues();
  readonly tagIndex = new TagIndex();
  /** For what Roblox leaves to chance, such as GUIDs and the seed of `Random.new()`. */
  readonly random: Random;

  readonly grid = new VoxelGrid();
  /** Where Terrain calls are recorded, if anywhere. */
  readonly journal: Journal | undefined;
  /** An RGB triple for each material index. */
  readonly materialColors = defaultMaterialColors();
  water: WaterProperties = DEFAULT_WATER;

  /** The parts in the workspace, Terrain aside. */
  readonly parts = new Set<Part>();
  /** Told when a part enters `parts`, leaves it, or moves or changes size while in it. */
  onPartChanged: ((part: Part) => void) | undefined;
  /** The instances in the game. */
  instanceCount = 0;

  readonly game: Instance;
  private ownTerrain: Instance | undefined = undefined;
  private readonly servicesByClass = new Map<string, Instance>();

  constructor(readonly setup: WorldSetup) {
    this.runtime = setup.runtime;
    this.report = setup.report;
    this.journal = setup.journal;
    this.random = new Random(setup.seed ^ 0x5eed);
    this.scheduler = new Scheduler(this);
    this.classes = new Classes(setup.behaviours);
    this.scripts = setup.createScripts(this);

    this.game = this.create('DataModel');
    this.game.name = 'Game';
    this.game.isInGame = this.game.isParentLocked = true;
  }

  // Adding to the game counts toward the budgets, so these two wait until the run has begun.

  get workspace(): Instance {
    return this.service('Workspace');
  }

  get terrain(): Instance {
    if (!this.ownTerrain) {
      this.ownTerrain = this.create('Terrain');
      attach(this.ownTerrain, this.workspace);
      this.ownTerrain.isParentLocked = true;
    }
    return this.ownTerrain;
  }

  /** Makes an instance of any class, with no parent. One that Roblox lacks is made a Folder. */
  create(className: string): Instance {
    const instanceClass = this.classes.named(className);
    if (!instanceClass) return this.create('Folder');
    const instance = new instanceClass.type(this, instanceClass);
    this.runtime.allocate(instance.byteSize);
    return instance;
  }

  /** `create`, for a class whose behaviour has that `type`. */
  createAs<T extends Instance>(type: abstract new (...args: never[]) => T, className: string): T {
    const instance = this.create(className);
    if (instance instanceof type) return instance;
    throw new TypeError(`${className} is no ${type.name}`);
  }

  /** The game's one instance of a service, made at its first use. */
  service(className: string): Instance {
    let service = this.servicesByClass.get(className);
    if (!service) {
      service = this.create(className);
      this.servicesByClass.set(className, service);
      attach(service, this.game);
      service.isParentLocked = true;
      service.isInWorkspace = className === 'Workspace';
    }
    return service;
  }

  /** The service, if anything has used it. */
  findService(className: string): Instance | undefined {
    return this.servicesByClass.get(className);
  }
}
