/** Makes instances of what a place or model file holds. */
import type { Place, PlaceInstance, PlaceTerrain } from '../../formats/place';
import type { Instance } from '../instances/instance';
import { attach } from '../instances/tree';
import { Script } from '../scripts/script';
import { restoreRegion } from '../terrain';
import type { World } from '../world';
import { restoreAttribute, restoreProperty, restoreValue, typeOfProperty } from './properties';

/** A place's services join the game's. A model's instances go into the workspace. */
export function loadPlace(world: World, { terrain, roots }: Place): void {
  restoreTerrain(world, terrain);
  restoreInstances(world, roots, world.workspace);
}

export function restoreTerrain(world: World, terrain: PlaceTerrain): void {
  for (const chunk of terrain.chunks) world.grid.setChunk(chunk);
  world.materialColors.set(terrain.materialColors);
  world.water = terrain.water;
}

/** Returns the instances that the roots became. */
export function restoreInstances(
  world: World,
  roots: readonly PlaceInstance[],
  parent: Instance,
  modelFile?: string,
): Instance[] {
  const byId = new Map<number, Instance>();
  const made = roots.map((stored) => ({ stored, parent }));
  const restored: [PlaceInstance, Instance][] = [];
  for (const { stored, parent } of made) {
    const instance = existingFor(world, stored, parent) ?? world.create(stored.className);
    if (!instance.parent) {
      instance.name = stored.name;
      attach(instance, parent);
    }
    if (instance instanceof Script) instance.modelFile = modelFile;
    byId.set(stored.id, instance);
    restored.push([stored, instance]);
    for (const child of stored.children) made.push({ stored: child, parent: instance });
  }
  for (const [stored, instance] of restored) restoreState(instance, stored, byId);
  return restored.slice(0, roots.length).map(([, instance]) => instance);
}

/** There is only one of each service, one Terrain, and one camera in the workspace. */
function existingFor(
  world: World,
  { className }: PlaceInstance,
  parent: Instance,
): Instance | undefined {
  if (world.classes.named(className)?.kind === 'service') return world.service(className);
  if (className === 'Terrain') return world.terrain;
  const isCamera = className === 'Camera' && parent === world.workspace;
  return isCamera ? parent.childNamed('Camera') : undefined;
}

function restoreState(
  instance: Instance,
  stored: PlaceInstance,
  byId: Map<number, Instance>,
): void {
  const { world } = instance;
  // Terrain's properties come with its voxels, and the camera stays at the origin.
  const isFixed = instance === world.terrain || instance === world.workspace.get('CurrentCamera');
  for (const [name, value] of isFixed ? [] : stored.properties) {
    if (typeof value !== 'object' || value.type !== 'Instance')
      restoreProperty(instance, name, value);
    else if (typeOfProperty(instance, name)) restoreValue(instance, name, byId.get(value.id));
  }
  for (const [name, value] of stored.attributes) restoreAttribute(instance, name, value);
  for (const tag of stored.tags) world.tagIndex.addTag(instance, tag);
  restoreRegion(instance, stored);
}
