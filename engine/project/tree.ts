/** One instance of the tree that a project's files stand for. */
export interface ProjectNode {
  readonly name: string;
  readonly className: string;
  /**
   * The file that it is made from: a script, a `.json` module, a `.txt` StringValue,
   * or a `.rbxm` or `.rbxmx` model, whose real class only that file tells.
   */
  readonly file: string | undefined;
  /** `$properties` and `$attributes`, as Rojo's JSON spells them. */
  readonly properties: Readonly<Record<string, unknown>>;
  readonly attributes: Readonly<Record<string, unknown>>;
  readonly parent: ProjectNode | undefined;
  readonly children: readonly ProjectNode[];
}

/** Something wrong with a project file, which was then left out. */
export interface ProjectProblem {
  readonly file: string;
  readonly line: number;
  readonly message: string;
  /** A `$path` that leads nowhere, which is usual before packages are installed. */
  readonly isMissingPath?: true;
}

export interface Project {
  readonly root: string;
  /** Always a DataModel. A library or a plain folder stands under ServerScriptService. */
  readonly tree: ProjectNode;
  readonly problems: readonly ProjectProblem[];
  /** The node of a script. One that the tree leaves out gets a node with no parent. */
  nodeOf(file: string): ProjectNode;
  /** Where `require(specifier)` leads from that node, or why it leads nowhere. */
  resolve(from: ProjectNode, specifier: string): ProjectNode | { readonly error: string };
}

const childIndexes = new WeakMap<ProjectNode, Map<string, ProjectNode>>();

/** The first child of that name, in a finished tree. */
export function childNamed(node: ProjectNode, name: string): ProjectNode | undefined {
  let index = childIndexes.get(node);
  if (!index) {
    index = new Map(node.children.toReversed().map((child) => [child.name, child]));
    childIndexes.set(node, index);
  }
  return index.get(name);
}

/** The node and all below it, nearest first. */
export function nodesFrom(root: ProjectNode): ProjectNode[] {
  const nodes = [root];
  for (const node of nodes) for (const child of node.children) nodes.push(child);
  return nodes;
}
