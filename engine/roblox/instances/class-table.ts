/**
 * Roblox's classes and their members. Each class is one string, decoded at its first use: its
 * superclass, its kind, then its members. A member is a name, a sign and its types: `=` is a
 * property, `:` a read-only one, `>` a method and `~` a method that yields. `?` allows nil.
 */
import { CLASSES } from './classes.generated';

export interface ClassInfo {
  readonly name: string;
  readonly superclass: string | undefined;
  readonly kind: 'creatable' | 'service' | 'abstract';
  /** Without those that it inherits. */
  readonly members: ReadonlyMap<string, MemberInfo>;
  /** Deprecated spellings, each with the member that it stands for. */
  readonly aliases: ReadonlyMap<string, string>;
}

export interface MemberInfo {
  readonly name: string;
  readonly kind: 'property' | 'read-only' | 'event' | 'method' | 'yielding';
  /** A property's one type, or those of a method's results. */
  readonly types: readonly string[];
}

/** Classes that @rbxts/types leaves out, and old scripts still make. */
const OLD_CLASSES: Readonly<Record<string, string>> = {
  Message: 'Instance creatable Text=string',
  Hint: 'Message creatable',
  HopperBin: 'BackpackItem creatable Active=boolean Selected:event Deselected:event',
  FlagStand: 'Part creatable TeamColor=BrickColor',
  BinaryStringValue: 'ValueBase creatable',
  NotificationService: 'Instance service',
  PointsService: 'Instance service AwardPoints~number',
  VirtualUser: 'Instance service',
  Geometry: 'Instance service',
};

/** Members that it leaves out, or gives no type. */
const MORE_MEMBERS: Readonly<Record<string, string>> = {
  Object: 'Changed:event',
  Debris: 'MaxItems=number',
  GuiBase3d: 'Color=BrickColor',
  Lighting: 'Technology=Enum.Technology',
  MeshPart: 'MeshId=string',
  Plugin: 'CollisionEnabled:boolean GridSize:number',
  PluginGui: 'Title=string BindToClose>void',
  PluginToolbarButton: 'ClickableWhenViewportHidden=boolean Enabled=boolean Icon=string',
  Selection: 'SelectionChanged:event',
  Workspace:
    'DistributedGameTime:number FilteringEnabled:boolean SignalBehavior:Enum.SignalBehavior StreamingEnabled=boolean ' +
    'BreakJoints>void MakeJoints>void',
};

/** Deprecated spellings. Most only start in lower case; the others name their member. */
const ALIASES: Readonly<Record<string, string>> = {
  Object: 'className isA',
  Instance:
    'archivable childAdded children=GetChildren clone destroy findFirstChild getChildren ' +
    'isDescendantOf remove',
  BasePart: 'breakJoints brickColor getMass makeJoints resize',
  BodyAngularVelocity: 'angularvelocity=AngularVelocity maxTorque',
  BodyForce: 'force',
  BodyGyro: 'cframe=CFrame maxTorque',
  BodyPosition: 'maxForce position',
  BodyThrust: 'force location',
  BodyVelocity: 'maxForce velocity',
  Camera: 'focus',
  ClickDetector: 'mouseClick',
  DataModel: 'lighting workspace',
  Debris: 'addItem',
  Fire: 'size',
  FormFactorPart: 'formFactor',
  Humanoid: 'loadAnimation maxHealth takeDamage',
  Lighting: 'getMinutesAfterMidnight setMinutesAfterMidnight',
  Model: 'breakJoints makeJoints move=MoveTo moveTo',
  Mouse: 'hit keyDown target',
  Player: 'userId',
  Players: 'getPlayers localPlayer playerFromCharacter=GetPlayerFromCharacter players=GetPlayers',
  ServiceProvider: 'getService service=GetService',
  Sound: 'isPlaying pause play stop',
  ValueBase: 'changed',
  WorldRoot: 'findPartOnRay findPartsInRegion3',
};

const KINDS = { '=': 'property', ':': 'read-only', '>': 'method', '~': 'yielding' } as const;

export function classInfo(name: string): ClassInfo | undefined {
  const table = Object.hasOwn(CLASSES, name) ? CLASSES : OLD_CLASSES;
  if (!Object.hasOwn(table, name)) return undefined;
  const [superclass, kind, ...words] = `${table[name]} ${MORE_MEMBERS[name] ?? ''}`
    .trim()
    .split(' ');
  return {
    name,
    superclass: superclass === '-' ? undefined : superclass,
    kind: kind === 'creatable' || kind === 'service' ? kind : 'abstract',
    members: new Map(words.map(decodeMember).map((member) => [member.name, member])),
    aliases: new Map(ALIASES[name]?.split(' ').map(decodeAlias)),
  };
}

function decodeMember(word: string): MemberInfo {
  const at = word.search(/\W/);
  const types = word.slice(at + 1);
  const kind = KINDS[word[at] as keyof typeof KINDS];
  return {
    name: word.slice(0, at),
    kind: kind === 'read-only' && types === 'event' ? 'event' : kind,
    types: types === 'void' ? [] : types.split(','),
  };
}

function decodeAlias(word: string): [alias: string, member: string] {
  const [alias, member = alias[0].toUpperCase() + alias.slice(1)] = word.split('=');
  return [alias, member];
}
