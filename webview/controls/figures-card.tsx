import type { VNode } from 'preact';
import { STUDS_PER_CELL } from '../../engine/datatypes/cells';
import type { TerrainFigures } from '../../engine/voxels/figures';
import { Card } from './card';
import { usePreview } from './context';
import { Swatch } from './swatch';
import { coordinates, duration, whole } from './wording';

export function FiguresCard(): VNode {
  const { choices, terrain, stage, run, subject } = usePreview();
  const figures = terrain.figures.value;
  const milliseconds = subject.isScript.value ? run.milliseconds.value : undefined;
  const { parts = [], virtualSeconds = 0 } = run.summary.value ?? {};
  return (
    <Card title="Figures" class="side" onClose={() => choices.toggleCard('figures')}>
      <dl class="figures">
        <Figure name="Voxels" value={whole(figures.voxels)} />
        <Figure name="Triangles" value={whole(stage.triangles.value)} />
        {parts.length > 0 && <Figure name="Parts" value={whole(parts.length)} />}
        {milliseconds !== undefined && <Figure name="Run time" value={duration(milliseconds)} />}
        {virtualSeconds > 0 && <Figure name="Game time" value={duration(virtualSeconds * 1000)} />}
      </dl>
      <Bounds figures={figures} />
      <Legend figures={figures} />
    </Card>
  );
}

function Figure({ name, value }: { name: string; value: string }): VNode {
  return (
    <>
      <dt>{name}</dt>
      <dd class="number">{value}</dd>
    </>
  );
}

/** As a Region3 and a Region3int16 would have them: the last cell is inside, the last stud is not. */
function Bounds({ figures: { min, max } }: { figures: TerrainFigures }): VNode | null {
  if (!min || !max) return null;
  const end = max.map((cell) => cell + 1);
  const size = end.map((cell, axis) => cell - min[axis]);
  const inStuds = (cells: readonly number[]): number[] => cells.map((c) => c * STUDS_PER_CELL);
  const rows = [
    ['Min', coordinates(inStuds(min)), coordinates(min)],
    ['Max', coordinates(inStuds(end)), coordinates(max)],
    ['Size', inStuds(size).join(' × '), size.join(' × ')],
  ];
  return (
    <table aria-label="Bounds">
      <thead>
        <tr>
          <td />
          <th scope="col">Studs</th>
          <th scope="col">Cells</th>
        </tr>
      </thead>
      <tbody>
        {rows.map(([name, studs, cells]) => (
          <tr key={name}>
            <th scope="row">{name}</th>
            <td class="number">{studs}</td>
            <td class="number">{cells}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

function Legend({ figures }: { figures: TerrainFigures }): VNode | null {
  const materials = Object.entries(figures.materials).sort(([, a], [, b]) => b - a);
  if (materials.length === 0) return null;
  return (
    <table aria-label="Voxels by material">
      <tbody>
        {materials.map(([name, voxels]) => (
          <tr key={name}>
            <th scope="row" class="material">
              <Swatch material={name} />
              {name}
            </th>
            <td class="number">{whole(voxels)}</td>
            <td class="number share">{((100 * voxels) / figures.voxels).toFixed(1)}%</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
