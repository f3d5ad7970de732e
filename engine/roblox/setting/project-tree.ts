import { materialNamed } from '../../datatypes/materials';
import type { Place } from '../../formats/place';
import { readPlace } from '../../formats/read-place';
import { isPlaceFile } from '../../project/file-names';
import { asArray, asObject, isJsonObject } from '../../project/json-file';
import type { ProjectNode } from '../../project/tree';
import { textToBytes } from '../../syntax/bytes';
import type { Instance } from '../instances/instance';
import { attach, destroy, rename } from '../instances/tree';
import { LoadError } from '../report';
import { Script } from '../scripts/script';
import type { Sources } from '../scripts/sources';
import type { World } from '../world';
import { restoreInstances, restoreTerrain } from './place-tree';
import { restoreAttribute, restoreProperty, typeOfProperty } from './properties';
import { numbersIn, readRojoValue } from './rojo-values';

/** The preview runs again on every edit with the same bytes, so each model is read once. */
const modelsByBytes = new WeakMap<Uint8Array, Place>();

const isModel = ({ file }: ProjectNode): boolean => file !== undefined && isPlaceFile(file);

/** The instances that a project's files stand for. */
export class ProjectTree {
  private readonly instances = new Map<ProjectNode, Instance>();

  constructor(
    private readonly world: World,
    private readonly sources: Sources,
  ) {}

  /** Adds the project to the game. What the place has under the same name gives way, as in Rojo. */
  build(root: ProjectNode): void {
    this.instances.set(root, this.world.game);
    this.addChildren(root, this.world.game);
  }

  /** A script that the tree leaves out gets an instance with no parent. */
  instanceOf(node: ProjectNode): Instance {
    return this.instances.get(node) ?? this.fill(node, this.create(node));
  }

  private addChildren(node: ProjectNode, parent: Instance): void {
    const ofPlace = new Map(Array.from(parent.children, (child) => [child.name, child]));
    for (const child of node.children) {
      if (!isModel(child)) this.fill(child, this.place(child, parent, ofPlace));
    }
    const models = node.children.filter(isModel);
    if (models.length === 0) return;
    const load = (): void => models.forEach((model) => this.addModel(model, parent, ofPlace));
    // Rays hit what is in the workspace unasked. Other models cost nothing until they are used.
    if (parent.isInWorkspace || parent === this.world.game) load();
    else parent.loadChildren = load;
  }

  private place(node: ProjectNode, parent: Instance, ofPlace: Map<string, Instance>): Instance {
    const { world } = this;
    const isService = world.classes.named(node.className)?.kind === 'service';
    if (isService && parent === world.game) return world.service(node.className);
    const namesake = ofPlace.get(textToBytes(node.name));
    ofPlace.delete(textToBytes(node.name));
    if (namesake?.className === node.className) return namesake;
    const instance = this.create(node);
    attach(instance, parent);
    if (namesake && !namesake.isParentLocked) destroy(namesake);
    return instance;
  }

  private create({ className, name }: ProjectNode): Instance {
    const instance = this.world.create(className);
    instance.name = textToBytes(name);
    return instance;
  }

  private fill(node: ProjectNode, instance: Instance): Instance {
    const { file } = node;
    this.instances.set(node, instance);
    if (instance instanceof Script && file !== undefined && !isModel(node)) instance.node = node;
    if (instance.className === 'StringValue' && file !== undefined && !isModel(node)) {
      this.attempt(file, () => instance.store('Value', textToBytes(this.sources.readText(file))));
    }
    decorate(instance, node);
    this.addChildren(node, instance);
    return instance;
  }

  private addModel(node: ProjectNode, parent: Instance, ofPlace: Map<string, Instance>): void {
    const { world, sources } = this;
    const { file = '' } = node;
    const model = this.attempt(file, () => {
      sources.filesRead.add(file);
      const bytes = sources.files.readBytes(file);
      if (!bytes) throw new Error('there is no such file');
      modelsByBytes.set(bytes, modelsByBytes.get(bytes) ?? readPlace(bytes));
      return modelsByBytes.get(bytes);
    });
    if (!model) return;

    const namesake = ofPlace.get(textToBytes(node.name));
    if (namesake && !namesake.isParentLocked) destroy(namesake);
    const holder = model.roots.length === 1 ? undefined : this.create(node);
    if (holder) attach(holder, parent);
    const [first] = restoreInstances(world, model.roots, holder ?? parent, file);
    const root = holder ?? first;
    if (root === world.terrain || root === world.workspace) restoreTerrain(world, model.terrain);
    if (!root.isParentLocked) rename(root, textToBytes(node.name));
    this.fill(node, root);
  }

  /** A file that cannot be read is left out with a warning, since the script may not need it. */
  private attempt<T>(file: string, read: () => T): T | undefined {
    try {
      return read();
    } catch (error) {
      const at = { file, line: 1 };
      if (error instanceof LoadError) this.world.report.warn(String(error.value), at);
      else if (error instanceof Error) {
        const cause = textToBytes(error.message);
        this.world.report.warn(`${this.sources.nameOf(file)} cannot be read: ${cause}`, at);
      } else throw error;
      return undefined;
    }
  }
}

function decorate(instance: Instance, { properties, attributes }: ProjectNode): void {
  const explicit = (name: string): unknown => {
    const json = properties[name];
    return isJsonObject(json) && name in json ? json[name] : json;
  };
  for (const [name, json] of Object.entries(properties)) {
    const value = readRojoValue(json, typeOfProperty(instance, name));
    if (value !== undefined) restoreProperty(instance, name, value);
  }
  for (const [name, json] of Object.entries({
    ...asObject(explicit('Attributes')),
    ...attributes,
  })) {
    const value = readRojoValue(json);
    if (value !== undefined) restoreAttribute(instance, textToBytes(name), value);
  }
  for (const tag of asArray(explicit('Tags'))) {
    if (typeof tag === 'string') instance.world.tagIndex.addTag(instance, textToBytes(tag));
  }
  for (const [name, json] of Object.entries(asObject(explicit('MaterialColors')))) {
    const material = materialNamed(name);
    const rgb = numbersIn(json);
    if (material && rgb.length === 3) instance.world.materialColors.set(rgb, material.index * 3);
  }
}
