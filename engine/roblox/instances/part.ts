import { CFrame } from '../../datatypes/cframe';
import { Color3 } from '../../datatypes/color3';
import { Vector3 } from '../../datatypes/vector3';
import { EnumItem } from '../datatypes';
import type { PartData } from '../run-types';
import { Instance } from './instance';

const DEFAULT_SIZE = new Vector3(4, 1.2, 2);
const DEFAULT_COLOR = Color3.fromRgb(163, 162, 165);

/** An instance of BasePart. Its other properties, such as Material, are read with `get`. */
export class Part extends Instance {
  cframe = CFrame.IDENTITY;
  size = DEFAULT_SIZE;
  color = DEFAULT_COLOR;

  /** Meshes and unions count as blocks. */
  get shape(): PartData['shape'] {
    if (this.isA('WedgePart')) return 'Wedge';
    if (this.isA('CornerWedgePart')) return 'CornerWedge';
    const shape = this.stored?.get('Shape');
    const name = shape instanceof EnumItem ? shape.name : undefined;
    const isKnown =
      name === 'Ball' || name === 'Cylinder' || name === 'Wedge' || name === 'CornerWedge';
    return isKnown ? name : 'Block';
  }

  moveTo(cframe: CFrame): void {
    const old = this.cframe;
    this.cframe = cframe;
    this.reshaped();
    if (!this.signals || old.equals(cframe)) return;
    this.changed('CFrame');
    if (!old.position.equals(cframe.position)) this.changed('Position');
    if (old.withPosition(cframe.position).equals(cframe)) return;
    this.changed('Orientation');
    this.changed('Rotation');
  }

  /** Roblox keeps each side between 0.001 and 2048 studs. */
  resize(size: Vector3): void {
    this.size = size.map((studs) => (studs > 0.001 ? Math.min(studs, 2048) : 0.001));
    this.reshaped();
  }

  override copyFrom(original: this): void {
    super.copyFrom(original);
    this.cframe = original.cframe;
    this.size = original.size;
    this.color = original.color;
  }

  override get byteSize(): number {
    return 900;
  }

  private reshaped(): void {
    if (this.isInWorkspace) this.world.onPartChanged?.(this);
  }
}
