/** Finds the instance that the entry runs as. */
import { isInitFile } from '../../project/file-names';
import { findProjectRoot, loadProject } from '../../project/load';
import { folderOf } from '../../project/paths';
import type { Project, ProjectNode } from '../../project/tree';
import type { Instance } from '../instances/instance';
import { attach } from '../instances/tree';
import { Script } from '../scripts/script';
import type { World } from '../world';

export function homeOf(world: World, project: Project, file: string, hasPlace: boolean): Script {
  const { sources, tree } = world.scripts;
  const node = project.nodeOf(file);
  const isPlain = findProjectRoot(sources.files, file, '') === '';
  if (isPlain && node.parent) {
    world.scripts.plainFolder = tree.instanceOf(isInitFile(file) ? node : node.parent);
  }
  const inPlace = hasPlace && (isPlain || !node.parent) ? namesakeInPlace(world, node) : undefined;
  const instance = inPlace ?? (node.parent ? tree.instanceOf(node) : beside(world, project, file));
  const script = instance instanceof Script ? instance : world.createAs(Script, 'ModuleScript');
  script.name = instance.name;
  script.node = node;
  return script;
}

/** A script copied out of Studio belongs where the place has it, among the parts that it uses. */
function namesakeInPlace(world: World, node: ProjectNode): Script | undefined {
  const { name } = world.scripts.tree.instanceOf(node);
  const namesakes = world.game
    .subtree()
    .filter((item) => item instanceof Script)
    .filter((script) => script.name === name && !script.node && !script.modelFile);
  return namesakes.length === 1 && node.children.length === 0 ? namesakes[0] : undefined;
}

/** A script that the project leaves out, such as an example, brings its own folder along. */
function beside(world: World, project: Project, file: string): Instance {
  const { sources, tree } = world.scripts;
  const folder = folderOf(file);
  const own = folder === project.root ? project : loadProject(sources.files, folder);
  if (own !== project) tree.build(own.tree);
  const instance = tree.instanceOf(own.nodeOf(file));
  if (!instance.parent) attach(instance, world.service('ServerScriptService'));
  return instance;
}
