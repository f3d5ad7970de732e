/** Parts and attachments, as scripts see them. */
import { BrickColor } from '../../datatypes/brick-color';
import { CFrame } from '../../datatypes/cframe';
import { Color3 } from '../../datatypes/color3';
import { fromEulerAngles, toEulerAngles, type RotationOrder } from '../../datatypes/rotation';
import { Vector3 } from '../../datatypes/vector3';
import { NONE } from '../../runtime';
import { castCFrame, castVector3 } from '../datatypes/casts';
import { defineBehaviour, type Accessor, type Behaviour } from './behaviour';
import type { Instance } from './instance';
import { Part } from './part';

const PLASTIC_DENSITY = 0.7;
const RADIANS_PER_DEGREE = Math.PI / 180;

/** A CFrame that an instance keeps, or works out. */
interface Frame<T> {
  read(self: T): CFrame;
  write(self: T, cframe: CFrame): void;
}

const whole = <T extends Instance>({ read, write }: Frame<T>): Accessor<T> => ({
  get: read,
  set: (self, value) => write(self, castCFrame(self.world.runtime, value, 1)),
});

const position = <T extends Instance>({ read, write }: Frame<T>): Accessor<T> => ({
  get: (self) => read(self).position,
  set: (self, value) =>
    write(self, read(self).withPosition(castVector3(self.world.runtime, value, 1))),
});

/** Roblox shows angles in degrees, to three decimals. */
const angles = <T extends Instance>(
  { read, write }: Frame<T>,
  order: RotationOrder,
): Accessor<T> => ({
  get: (self) =>
    new Vector3(...toEulerAngles(read(self), order)).map(
      (radians) => Math.round((radians / RADIANS_PER_DEGREE) * 1000) / 1000 || 0,
    ),
  set(self, value) {
    const { x, y, z } = castVector3(self.world.runtime, value, 1).scale(RADIANS_PER_DEGREE);
    write(self, fromEulerAngles([x, y, z], order).withPosition(read(self).position));
  },
});

export function storedCFrame(instance: Instance, name: string): CFrame {
  const value = instance.stored?.get(name);
  return value instanceof CFrame ? value : CFrame.IDENTITY;
}

export const pivotOfPart = (part: Part): CFrame =>
  part.cframe.multiply(storedCFrame(part, 'PivotOffset'));

const massOf = ({ size }: Part): number => Math.fround(size.x * size.y * size.z * PLASTIC_DENSITY);

const PART_FRAME: Frame<Part> = {
  read: (self) => self.cframe,
  write: (self, cframe) => self.moveTo(cframe),
};

const BASE_PART = defineBehaviour({
  className: 'BasePart',
  type: Part,
  properties: {
    CFrame: { ...whole(PART_FRAME), isAnnounced: true },
    Position: { ...position(PART_FRAME), isAnnounced: true },
    Orientation: { ...angles(PART_FRAME, 'YXZ'), isAnnounced: true },
    Rotation: { ...angles(PART_FRAME, 'XYZ'), isAnnounced: true },
    Size: {
      get: (self) => self.size,
      set: (self, size) => self.resize(castVector3(self.world.runtime, size, 1)),
    },
    Color: {
      get: (self) => self.color,
      set(self, color) {
        // A part keeps its colour as three bytes.
        if (color instanceof Color3) self.color = Color3.fromRgb(...color.toRgb());
      },
    },
    BrickColor: {
      get: (self) => BrickColor.nearest(self.color),
      set(self, brickColor) {
        if (brickColor instanceof BrickColor) self.color = brickColor.color;
      },
    },
    ExtentsCFrame: { get: (self) => self.cframe },
    ExtentsSize: { get: (self) => self.size },
    AssemblyCenterOfMass: { get: (self) => self.cframe.position },
    AssemblyRootPart: { get: (self) => self },
    AssemblyMass: { get: massOf },
    Mass: { get: massOf },
  },
  methods: {
    GetMass: massOf,
    GetPivot: pivotOfPart,
    PivotTo(self, target) {
      self.moveTo(
        castCFrame(self.world.runtime, target, 1).multiply(
          storedCFrame(self, 'PivotOffset').inverse(),
        ),
      );
      return NONE;
    },
  },
});

const LOCAL_FRAME: Frame<Instance> = {
  read: (self) => storedCFrame(self, 'CFrame'),
  write: (self, cframe) => self.store('CFrame', cframe),
};

const frameOfParent = ({ parent }: Instance): CFrame =>
  parent instanceof Part ? parent.cframe : CFrame.IDENTITY;

const WORLD_FRAME: Frame<Instance> = {
  read: (self) => frameOfParent(self).multiply(LOCAL_FRAME.read(self)),
  write: (self, cframe) => LOCAL_FRAME.write(self, frameOfParent(self).inverse().multiply(cframe)),
};

const ATTACHMENT = defineBehaviour({
  className: 'Attachment',
  properties: {
    Position: position(LOCAL_FRAME),
    Orientation: angles(LOCAL_FRAME, 'YXZ'),
    WorldCFrame: whole(WORLD_FRAME),
    WorldPosition: position(WORLD_FRAME),
    WorldOrientation: angles(WORLD_FRAME, 'YXZ'),
  },
});

const CAMERA = defineBehaviour({
  className: 'Camera',
  properties: { CoordinateFrame: whole(LOCAL_FRAME) },
  methods: {
    GetPivot: LOCAL_FRAME.read,
    GetRenderCFrame: LOCAL_FRAME.read,
    PivotTo(self, target) {
      LOCAL_FRAME.write(self, castCFrame(self.world.runtime, target, 1));
      return NONE;
    },
  },
});

export const PARTS: readonly Behaviour[] = [BASE_PART, ATTACHMENT, CAMERA];
