import { CFrame } from '../../datatypes/cframe';
import { Vector3 } from '../../datatypes/vector3';
import { LuauError, NONE, type Results } from '../../runtime';
import { castCFrame, castNumber, castVector3 } from '../datatypes/casts';
import { defineBehaviour } from './behaviour';
import { Instance } from './instance';
import { Part } from './part';
import { pivotOfPart, storedCFrame } from './part-members';

export class Model extends Instance {
  /** Until it is set, the pivot is the centre of the parts. A primary part overrides both. */
  worldPivot: CFrame | undefined = undefined;
  scale = 1;

  get primaryPart(): Part | undefined {
    const part = this.stored?.get('PrimaryPart');
    return part instanceof Part && !part.isDestroyed ? part : undefined;
  }

  get pivot(): CFrame {
    const { primaryPart } = this;
    if (primaryPart) return pivotOfPart(primaryPart);
    return this.worldPivot ?? boundsOf(this, CFrame.IDENTITY)[0];
  }

  override copyFrom(original: this): void {
    super.copyFrom(original);
    this.worldPivot = original.worldPivot;
    this.scale = original.scale;
  }
}

export const MODEL = defineBehaviour({
  className: 'Model',
  type: Model,
  properties: {
    WorldPivot: {
      get: (self) => self.worldPivot ?? self.pivot,
      set(self, pivot) {
        self.worldPivot = castCFrame(self.world.runtime, pivot, 1);
      },
    },
  },
  methods: {
    GetPivot: (self) => self.pivot,
    PivotTo: (self, target) => carry(self, self.pivot, castCFrame(self.world.runtime, target, 1)),
    MoveTo(self, position) {
      const from = self.primaryPart?.cframe ?? self.pivot;
      return carry(self, from, from.withPosition(castVector3(self.world.runtime, position, 1)));
    },
    TranslateBy: (self, delta) =>
      carry(
        self,
        CFrame.IDENTITY,
        CFrame.IDENTITY.withPosition(castVector3(self.world.runtime, delta, 1)),
      ),
    GetPrimaryPartCFrame: (self) => primaryPartFor(self, 'GetPrimaryPartCFrame').cframe,
    SetPrimaryPartCFrame: (self, target) =>
      carry(
        self,
        primaryPartFor(self, 'SetPrimaryPartCFrame').cframe,
        castCFrame(self.world.runtime, target, 1),
      ),
    GetBoundingBox: (self) => boundsOf(self, self.pivot),
    GetModelCFrame: (self) => boundsOf(self, self.pivot)[0],
    GetExtentsSize: (self) => boundsOf(self, self.pivot)[1],
    GetModelSize: (self) => boundsOf(self, self.pivot)[1],
    GetScale: (self) => self.scale,
    ScaleTo: (self, scale) => scaleTo(self, castNumber(self.world.runtime, scale, 1)),
  },
});

function primaryPartFor(model: Model, method: string): Part {
  if (model.primaryPart) return model.primaryPart;
  throw new LuauError(
    `Model:${method}() failed because no PrimaryPart has been set, or the PrimaryPart no longer exists. Please set Model.PrimaryPart before using this.`,
  );
}

function partsOf(model: Model): Part[] {
  const { terrain, runtime } = model.world;
  const parts = model.subtree().filter((item) => item instanceof Part);
  runtime.spend(parts.length * 20);
  return parts.filter((part) => part !== terrain);
}

/** Moves the model rigidly, so that the frame `from` lands on `to`. */
function carry(model: Model, from: CFrame, to: CFrame): Results {
  const inverse = from.inverse();
  const moved = (cframe: CFrame): CFrame =>
    cframe.equals(from) ? to : to.multiply(inverse.multiply(cframe));
  model.worldPivot ??= model.pivot;
  for (const item of model.subtree()) {
    if (item instanceof Model) item.worldPivot &&= moved(item.worldPivot);
  }
  for (const part of partsOf(model)) part.moveTo(moved(part.cframe));
  return NONE;
}

function scaleTo(model: Model, scale: number): Results {
  if (!(scale > 0)) throw new LuauError('Scale factor must be a positive number');
  const factor = scale / model.scale;
  const scaled = (cframe: CFrame, centre: Vector3): CFrame =>
    cframe.withPosition(centre.add(cframe.position.subtract(centre).scale(factor)));
  const centre = model.pivot.position;
  for (const item of model.subtree()) {
    if (!(item instanceof Model)) continue;
    item.scale = Math.fround(item.scale * factor);
    item.worldPivot &&= scaled(item.worldPivot, centre);
  }
  for (const part of partsOf(model)) {
    part.store('PivotOffset', scaled(storedCFrame(part, 'PivotOffset'), Vector3.ZERO));
    part.resize(part.size.scale(factor));
    part.moveTo(scaled(part.cframe, centre));
  }
  return NONE;
}

/** The least box around the parts that is turned as `frame` is. */
function boundsOf(model: Model, frame: CFrame): [centre: CFrame, size: Vector3] {
  const parts = partsOf(model);
  if (parts.length === 0) return [frame, Vector3.ZERO];
  const inverse = frame.inverse();
  let min = Vector3.ONE.scale(Infinity);
  let max = min.negate();
  for (const { cframe, size } of parts) {
    const { position, xAxis, yAxis, zAxis } = inverse.multiply(cframe);
    const reach = [xAxis.scale(size.x), yAxis.scale(size.y), zAxis.scale(size.z)]
      .map((edge) => edge.map(Math.abs).scale(0.5))
      .reduce((sum, edge) => sum.add(edge));
    min = min.min(position.subtract(reach));
    max = max.max(position.add(reach));
  }
  return [frame.withPosition(frame.pointToWorldSpace(min.lerp(max, 0.5))), max.subtract(min)];
}
