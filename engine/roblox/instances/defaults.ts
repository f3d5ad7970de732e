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

export function defaultOf(instance: Instance, name: string, type: string): Value {
  for (const className of instance.instanceClass.lineage) {
    const value = DEFAULTS[className]?.[name];
    if (value === undefined) continue;
    return type.startsWith('Enum.') ? toEnumItem(type.slice('Enum.'.length), value) : value;
  }
  if (name === 'Enabled') return true;
  return instance.world.classes.named(type) ? undefined : emptyValueOf(instance, type);
}

/** A harmless value of a type, for the result of a method that is not simulated. */
export function emptyValueOf(instance: Instance, type: string): Value {
  switch (type) {
    case 'boolean':
      return false;
    case 'number':
      return 0;
    case 'string':
    case 'ProtectedString':
      return '';
    case 'table':
      return new Table();
    case 'event':
      return instance.signal('Unfired');
    case 'RBXScriptConnection':
      return instance.signal('Unfired').listen({ kind: 'engine', action: () => undefined });
  }
  if (type === 'any' || type.endsWith('?')) return undefined;
  const { world } = instance;
  if (world.classes.named(type)) return world.create(type);
  // The other names are of dictionaries, such as PlayerJoinInfo.
  return defaultValueOf(type) ?? new Table();
}
