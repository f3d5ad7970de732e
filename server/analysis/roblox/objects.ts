/** The few facts about Roblox's classes that lead to Terrain, to stores, or to positions. */
import { argumentOf, type Invocation } from '../invocation';
import { Quantity } from '../numbers/quantity';
import { anyVector, isOpaque, quantityOf } from '../numeric';
import { numberValue, unknown, type ObjectValue, type SingleValue, type Value } from '../values';
import { anyCFrame } from './cframes';
import { randomNumber } from './math';
import { isSignalName } from './signals';
import { memberOfTerrain } from './terrain';

/** The classes that have a place in the world. */
const PLACED = words(`BasePart Part MeshPart WedgePart CornerWedgePart TrussPart PartOperation
  UnionOperation SpawnLocation Seat VehicleSeat Attachment Bone Camera Model Tool PVInstance`);

const OTHER_CLASSES = words(`Instance DataModel Workspace Terrain TerrainRegion Player Players
  StarterGui DataStoreService Folder Random RaycastResult Mouse PlayerMouse RemoteEvent
  RemoteFunction RBXScriptSignal`);

const LEAST_PART_STUDS = 0.001;

const STORES = words('DataStore GlobalDataStore OrderedDataStore');
const STORE_GETTERS = words('GetDataStore GetGlobalDataStore GetOrderedDataStore');

/** Properties that hold no instance, and that a child is unlikely to be named after. */
const PLAIN_PROPERTIES = words(
  'Name ClassName Value Text UserId Material Color Transparency Health',
);

/** Members whose class is the same whatever they are read from. */
const MEMBER_CLASSES: ReadonlyMap<string, string> = new Map([
  ['LocalPlayer', 'Player'],
  ['Character', 'Model'],
  ['PrimaryPart', 'BasePart'],
  ['HumanoidRootPart', 'BasePart'],
  ['CurrentCamera', 'Camera'],
]);

/** The class of what a method returns, by the method's name. */
const RESULT_CLASSES: ReadonlyMap<string, string> = new Map([
  ['Raycast', 'RaycastResult'],
  ['Blockcast', 'RaycastResult'],
  ['Spherecast', 'RaycastResult'],
  ['Shapecast', 'RaycastResult'],
  ['GetMouse', 'Mouse'],
  ['GetPlayerByUserId', 'Player'],
  ['GetPlayerFromCharacter', 'Player'],
]);

/** The class of the elements of the list that a method returns. */
const LIST_CLASSES: ReadonlyMap<string, string> = new Map([
  ['GetChildren', 'Instance'],
  ['GetDescendants', 'Instance'],
  ['GetTagged', 'Instance'],
  ['GetPlayers', 'Player'],
  ['GetTouchingParts', 'BasePart'],
  ['GetPartsInPart', 'BasePart'],
  ['GetPartBoundsInBox', 'BasePart'],
  ['GetPartBoundsInRadius', 'BasePart'],
]);

export function object(className: string): ObjectValue {
  return { kind: 'object', className };
}

/** Any object of the class that an annotation names. */
export function objectOfType(name: string): ObjectValue | undefined {
  if (STORES.has(name)) return object('DataStore');
  return PLACED.has(name) || OTHER_CLASSES.has(name) ? object(name) : undefined;
}

export function memberOfObject({ className }: ObjectValue, name: string): Value {
  if (className === 'Terrain') return memberOfTerrain(name);
  if (
    ['DataStore', 'RBXScriptSignal', 'Random'].includes(className) ||
    /^(Get|Set|Find|Wait|Is)[A-Z]|Async$/.test(name)
  ) {
    return { kind: 'method', className, name };
  }
  if (isSignalName(name)) return { kind: 'object', className: 'RBXScriptSignal', name };
  if (PLAIN_PROPERTIES.has(name)) return unknown();
  return placementOf(className, name) ?? childOf(className, name);
}

/** The receiver may be unknown: a name such as `GetDataStore` tells enough by itself. */
export function resultOfObjectMethod(
  receiver: SingleValue,
  name: string,
  call: Invocation,
  position: number,
): Value {
  if (receiver.kind !== 'object' && !isOpaque(receiver)) return unknown();
  const className = receiver.kind === 'object' ? receiver.className : undefined;
  if (name === 'GetBoundingBox' && position === 1)
    return anyVector('Vector3', { variation: 'part' });
  if (name.startsWith('FindPartOnRay') && position === 1)
    return anyVector('Vector3', { variation: 'ray hit' });
  if (position > 0) return unknown();
  if (name === 'GetPivot' || name === 'GetPrimaryPartCFrame' || name === 'GetBoundingBox')
    return anyCFrame({ variation: 'part' });
  if (name === 'GetExtentsSize') return anyVector('Vector3', { variation: 'part' });
  if (name === 'NextInteger' || name === 'NextNumber') {
    const bounds = call.args.slice(1, 3).map((_, index) => quantityOf(argumentOf(call, index + 1)));
    return numberValue(randomNumber(bounds, name === 'NextInteger'));
  }
  return (
    searchResult(className, name, call) ??
    (className ? resultOfClass(className, name, call) : unknown())
  );
}

function resultOfClass(className: string, name: string, { node, frame }: Invocation): Value {
  if (className === 'DataStoreService' && STORE_GETTERS.has(name)) return object('DataStore');
  if (name === 'Clone') return object(className);
  if (name === 'NextUnitVector') return anyVector('Vector3', { variation: 'random' });
  const elementClass = LIST_CLASSES.get(name);
  if (elementClass) {
    const contents = {
      kind: 'filled',
      count: Quantity.unknown(),
      element: object(elementClass),
    } as const;
    return { kind: 'table', node, file: frame.file, frame, contents, isOneOfMany: false };
  }
  const resultClass = RESULT_CLASSES.get(name);
  return resultClass ? object(resultClass) : unknown();
}

function searchResult(
  className: string | undefined,
  method: string,
  call: Invocation,
): Value | undefined {
  const isByClass = /^(Get|Find)Service$|^FindFirst(Child|Ancestor)(OfClass|WhichIsA)$/.test(
    method,
  );
  if (!isByClass && !/^(WaitForChild|FindFirst(Child|Ancestor|Descendant))$/.test(method))
    return undefined;
  // Frameworks have a `GetService` of their own.
  if (method.endsWith('Service') && className !== 'DataModel') return undefined;
  const wanted = argumentOf(call, 1);
  const name = wanted.kind === 'string' ? wanted.constant : undefined;
  if (name === undefined) return object('Instance');
  return isByClass ? object(name) : childOf(className ?? 'Instance', name);
}

function childOf(className: string, name: string): ObjectValue {
  if (className === 'DataModel') return object(name === 'workspace' ? 'Workspace' : name);
  if (className === 'Workspace' && name === 'Terrain') return object('Terrain');
  return object(MEMBER_CLASSES.get(name) ?? 'Instance');
}

function placementOf(className: string, name: string): Value | undefined {
  if (className === 'RaycastResult') {
    if (name === 'Position' || name === 'Normal')
      return anyVector('Vector3', { variation: 'ray hit' });
    return name === 'Distance'
      ? numberValue(Quantity.unknown({ variation: 'ray hit' }))
      : undefined;
  }
  if (className.endsWith('Mouse'))
    return /^[Hh]it$/.test(name) ? anyCFrame({ variation: 'ray hit' }) : unknown();
  const placement = placementNamed(name);
  return placement && !PLACED.has(className) && className !== 'Instance' ? unknown() : placement;
}

function placementNamed(name: string): Value | undefined {
  if (/^(World)?Position$/.test(name)) return anyVector('Vector3', { variation: 'part' });
  if (/^(Extents)?Size$/.test(name))
    return anyVector('Vector3', { variation: 'part', bounds: [LEAST_PART_STUDS, Infinity] });
  return /^(World|Extents)?CFrame$|^WorldPivot$/.test(name)
    ? anyCFrame({ variation: 'part' })
    : undefined;
}

function words(text: string): ReadonlySet<string> {
  return new Set(text.split(/\s+/));
}
