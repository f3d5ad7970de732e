import type { FileSystem } from '../../project/file-system';
import type { Project } from '../../project/tree';
import { NONE, runtimeError, type Value } from '../../runtime';
import { bytesToText, textToBytes } from '../../syntax/bytes';
import type { Instance } from '../instances/instance';
import { actorOf } from '../instances/searches';
import { ProjectTree } from '../setting/project-tree';
import type { World } from '../world';
import { Realm } from './realm';
import { Script } from './script';
import { Sources } from './sources';

/** Roblox runs no script that is kept in one of these. */
const STORAGE = new Set(['ServerStorage', 'ReplicatedStorage', 'Lighting', 'StarterPack']);
const MODULE_HOMES = new Set(['ReplicatedStorage', 'ServerStorage', 'ServerScriptService']);

/** A run's scripts: where their code comes from, what they require, and when they start. */
export class Scripts {
  readonly sources: Sources;
  readonly tree: ProjectTree;
  /** The entry's folder, when no project file describes the tree. */
  plainFolder: Instance | undefined = undefined;
  private readonly standInsUsed = new Set<string>();
  private readonly realmsByActor = new Map<Instance | undefined, Realm>();
  private readonly mentions = new Map<string, { fileCount: number; isFound: boolean }>();

  constructor(
    private readonly world: World,
    files: FileSystem,
    private readonly project: Project,
  ) {
    this.sources = new Sources(files, project.root);
    this.tree = new ProjectTree(world, this.sources);
  }

  realmOf(script: Script): Realm {
    const actor = actorOf(script);
    const realm = this.realmsByActor.get(actor) ?? new Realm(this.world);
    this.realmsByActor.set(actor, realm);
    return realm;
  }

  /** Where `require(specifier)` leads: through the tree as it is now, else through the project. */
  resolve(from: Script, specifier: string): Instance {
    const found = this.follow(from, specifier);
    if (found?.className === 'ModuleScript') return found;
    const node = from.node && this.project.resolve(from.node, bytesToText(specifier));
    if (node && !('error' in node)) return this.tree.instanceOf(node);
    if (found) return found;
    throw runtimeError(node ? textToBytes(node.error) : `could not resolve "${specifier}"`);
  }

  /**
   * Scripts copied out of Studio into one folder still look for each other in services. Where that
   * would fail, what the folder has under the name stands in.
   */
  standInFor(service: Instance, name: string): Instance | undefined {
    const found = MODULE_HOMES.has(service.className) && this.plainFolder?.childNamed(name);
    if (!found) return undefined;
    const where = `${service.className}.${name}`;
    if (!this.standInsUsed.has(where)) {
      this.standInsUsed.add(where);
      this.world.report.warn(
        `${where} is taken from this script's folder. A Rojo project file would say where it belongs.`,
      );
    }
    return found;
  }

  /** Starts those of the instances that are scripts which Roblox would now run. */
  startAny(instances: readonly Instance[]): void {
    const { runtime, scheduler } = this.world;
    for (const script of instances) {
      if (!(script instanceof Script) || !this.shouldStart(script)) continue;
      script.hasStarted = true;
      const start = runtime.createThread(() => {
        const body = this.sources.compile(script, this.realmOf(script).globalsFor(script));
        return runtime.callThen(body, NONE, () => NONE);
      });
      scheduler.soon(start);
    }
  }

  /** Whether the text of any script loaded so far holds the word. */
  mention(word: string): boolean {
    const { chunks } = this.sources;
    const known = this.mentions.get(word);
    if (known?.fileCount === chunks.size) return known.isFound;
    const isFound = [...chunks.values()].some(({ text }) => text.includes(word));
    this.mentions.set(word, { fileCount: chunks.size, isFound });
    return isFound;
  }

  /** For the memory count. */
  roots(): Value[] {
    return [...this.realmsByActor.values()].flatMap((realm) => realm.roots());
  }

  /** The scripts of models, such as a prop's, are left alone unless they work for an Actor. */
  private shouldStart(script: Script): boolean {
    if (script.hasStarted || !script.isEnabled || !script.isInGame) return false;
    if (script.className === 'ModuleScript') return false;
    if (actorOf(script)) return true;
    const isOnThisSide = script.isA('LocalScript') === this.world.setup.isClient;
    const isStored = script.ancestors().some(({ className }) => STORAGE.has(className));
    return script.node !== undefined && isOnThisSide && !isStored;
  }

  private follow(from: Script, specifier: string): Instance | undefined {
    const [head, ...steps] = specifier.split('/');
    const starts = new Map([
      ['.', from.parent],
      ['..', from.parent?.parent],
      ['@self', from],
      ['@game', this.world.game],
    ]);
    return steps.reduce(
      (at, step) => (step === '..' ? at?.parent : step === '.' ? at : at?.childNamed(step)),
      starts.get(head),
    );
  }
}
