/** What a property holds before a script sets it. */
import { Color3 } from '../../datatypes/color3';
import { Vector2 } from '../../datatypes/vector2';
import { Vector3 } from '../../datatypes/vector3';
import { Table, type Value } from '../../runtime';
import { defaultValueOf, toEnumItem } from '../datatypes';
import type { Instance } from './instance';

const WHITE = new Color3(1, 1, 1);

/** Roblox's defaults, where they are not the type's empty value and scripts read them. */
const DEFAULTS: Readonly<Record<string, Readonly<Record<string, Value>>>> = {
  Instance: { Archivable: true },
  BasePart: {
    CanCollide: true,
    CanQuery: true,
    CanTouch: true,
    CastShadow: true,
    CollisionGroup: 'Default',
    Material: 'Plastic',
  },
  Part: { Shape: 'Block' },
  Terrain: { Anchored: true, Locked: true },
  Workspace: { Gravity: 196.2, FallenPartsDestroyHeight: -500, FilteringEnabled: true },
  Camera: { FieldOfView: 70, NearPlaneZ: -0.1, ViewportSize: new Vector2(1920, 1080) },
  Humanoid: {
    AutoRotate: true,
    Health: 100,
    HipHeight: 2,
    JumpHeight: 7.2,
    JumpPower: 50,
    MaxHealth: 100,
    RigType: 'R15',
    WalkSpeed: 16,
  },
  Players: { CharacterAutoLoads: true, MaxPlayers: 50, RespawnTime: 5 },
  Player: { Neutral: true, LocaleId: 'en-us' },
  Lighting: {
    Brightness: 2,
    ClockTime: 14,
    FogEnd: 100_000,
    GeographicLatitude: 41.733,
    GlobalShadows: true,
    OutdoorAmbient: new Color3(0.5, 0.5, 0.5),
    TimeOfDay: '14:00:00',
  },
  Light: { Brightness: 1, Color: WHITE },
  PointLight: { Range: 8 },
  DataModelMesh: { Scale: Vector3.ONE, VertexColor: Vector3.ONE },
  Sound: { IsLoaded: true, PlaybackSpeed: 1, Volume: 0.5 },
  GuiObject: { Visible: true, ZIndex: 1 },
  UIScale: { Scale: 1 },
  UserInputService: { KeyboardEnabled: true, MouseEnabled: true, MouseIconEnabled: true },
};

/** The classes whose new instances are not named after them. */
const NAMES: Readonly<Record<string, string>> = {
  ValueBase: 'Value',
  DataModelMesh: 'Mesh',
  WedgePart: 'Wedge',
  CornerWedgePart: 'CornerWedge',
  TrussPart: 'Truss',
  UnionOperation: 'Union',
  BindableEvent: 'Event',
  BindableFunction: 'Function',
  BloomEffect: 'Bloom',
  BlurEffect: 'Blur',
  ColorCorrectionEffect: 'ColorCorrection',
  DepthOfFieldEffect: 'DepthOfField',
  SunRaysEffect: 'SunRays',
};

export function defaultNameOf(lineage: readonly string[]): string {
  return lineage.map((className) => NAMES[className]).find(Boolean) ?? lineage[0];
}

const EMPTY_VALUES = new Map<string, Value>([
  ['boolean', false],
  ['number', 0],
  ['string', ''],
  ['ProtectedString', ''],
]);

export function defaultOf(instance: Instance, name: string, type: string): Value {
  for (const className of instance.instanceClass.lineage) {
    const value = DEFAULTS[className]?.[name];
    if (value === undefined) continue;
    return type.startsWith('Enum.') ? toEnumItem(type.slice('Enum.'.length), value) : value;
  }
  if (name === 'Enabled') return true;
  return EMPTY_VALUES.get(type) ?? defaultValueOf(type);
}

/** A harmless value of a type, for the result of a method that is not simulated. */
export function emptyValueOf(instance: Instance, type: string): Value {
  switch (type) {
    case 'function':
      return undefined;
    case 'event':
      return instance.signal('Unfired');
    case 'RBXScriptConnection':
      return instance.signal('Unfired').listen({ kind: 'engine', action: () => undefined });
  }
  if (type === 'any' || type.endsWith('?')) return undefined;
  const { world } = instance;
  if (world.classes.named(type)) return world.create(type);
  // The rest are tables, some with names of their own, such as PlayerJoinInfo.
  return EMPTY_VALUES.get(type) ?? defaultValueOf(type) ?? new Table();
}
