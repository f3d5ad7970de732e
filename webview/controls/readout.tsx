import type { VNode } from 'preact';
import { MATERIALS, WATER } from '../../engine/datatypes/materials';
import type { PartData } from '../../engine/roblox/run-types';
import { FULL_BYTE, materialOf, occupancyByteOf, waterByteOf } from '../../engine/voxels/voxel';
import type { Probe } from '../workers/questions';
import { usePreview } from './context';
import { Swatch } from './swatch';
import { coordinates, lineLabel } from './wording';

/** What lies under the pointer. */
export function Readout(): VNode | null {
  const target = usePreview().pointer.target.value;
  if (!target) return null;
  return (
    <div class="chip readout" role="status" aria-label="Under the pointer">
      {target.kind === 'voxel' ? <VoxelFacts probe={target.probe} /> : <PartFacts {...target} />}
    </div>
  );
}

function VoxelFacts({ probe: { position, cell, voxel, writer } }: { probe: Probe }): VNode {
  const { index, name } = MATERIALS[materialOf(voxel)];
  const byte = occupancyByteOf(voxel);
  const waterByte = index === WATER ? byte : waterByteOf(voxel);
  // Each as a script reads it: occupancy from ReadVoxels, and water from LiquidOccupancy.
  return (
    <>
      <div class="row">
        <strong class="material">
          <Swatch material={name} />
          {name}
        </strong>{' '}
        {writer && <span class="detail">{`${writer.method} at ${lineLabel(writer)}`}</span>}
      </div>
      <dl>
        <Fact name="Position" numbers={[position.x, position.y, position.z]} />
        <Fact name="Occupancy" numbers={[(byte + 1) / (FULL_BYTE + 1)]} />
        <Fact name="Cell" numbers={[cell.x, cell.y, cell.z]} />
        <Fact name="Water" numbers={[waterByte / FULL_BYTE]} />
      </dl>
    </>
  );
}

function PartFacts({ part }: { part: PartData }): VNode {
  return (
    <>
      <div class="row">
        <strong>{part.name}</strong>{' '}
        {part.source && <span class="detail">{`made at ${lineLabel(part.source)}`}</span>}
      </div>
      <dl>
        <Fact name="Position" numbers={part.cframe.slice(0, 3)} />
        <Fact name="Size" numbers={part.size} />
      </dl>
    </>
  );
}

function Fact({ name, numbers }: { name: string; numbers: readonly number[] }): VNode {
  return (
    <>
      <dt>{name}</dt> <dd class="number">{coordinates(numbers)}</dd>{' '}
    </>
  );
}
