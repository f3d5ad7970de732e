/** What is in the game before the script starts. */
import { CFrame } from '../../datatypes/cframe';
import { Color3 } from '../../datatypes/color3';
import { Vector3 } from '../../datatypes/vector3';
import type { Project } from '../../project/tree';
import { Part } from '../instances/part';
import { attach } from '../instances/tree';
import type { RunRequest } from '../run-types';
import type { World } from '../world';
import { loadPlace } from './place-tree';

export function setStage(world: World, project: Project, request: RunRequest): void {
  const { workspace, terrain } = world;
  const camera = world.create('Camera');
  attach(camera, workspace);
  workspace.store('CurrentCamera', camera).store('Terrain', terrain);
  if (request.place) loadPlace(world, request.place);
  world.scripts.tree.build(project.tree);
  if (request.baseplate && !workspace.childNamed('Baseplate')) addBaseplate(world);

  const starterPlayer = world.service('StarterPlayer');
  for (const className of ['StarterPlayerScripts', 'StarterCharacterScripts']) {
    if (!starterPlayer.childNamed(className)) attach(world.create(className), starterPlayer);
  }
}

/** That of Studio's Baseplate template, whose top is at height 0. */
function addBaseplate(world: World): void {
  const part = world.createAs(Part, 'Part');
  part.name = 'Baseplate';
  part.cframe = CFrame.at(0, -8, 0);
  part.size = new Vector3(2048, 16, 2048);
  part.color = Color3.fromRgb(91, 91, 91);
  attach(part.store('Anchored', true).store('Locked', true), world.workspace);
}
