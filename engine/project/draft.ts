import { asObject, type JsonObject } from './json-file';
import type { ProjectNode } from './tree';

/** A node while its tree is being built. */
export interface Draft extends ProjectNode {
  name: string;
  className: string;
  file: string | undefined;
  properties: JsonObject;
  attributes: JsonObject;
  parent: Draft | undefined;
  readonly children: Draft[];
}

export function draft(name: string, className: string, file?: string): Draft {
  return { name, className, file, properties: {}, attributes: {}, parent: undefined, children: [] };
}

export function adopt(parent: Draft, child: Draft | undefined): void {
  if (!child) return;
  child.parent = parent;
  parent.children.push(child);
}

/** Adds to the node's properties and attributes. Rojo also takes the latter as a property. */
export function decorate(node: Draft, properties: JsonObject, attributes: JsonObject): void {
  const { Attributes, ...others } = properties;
  node.properties = { ...node.properties, ...others };
  node.attributes = { ...node.attributes, ...asObject(Attributes), ...attributes };
}
