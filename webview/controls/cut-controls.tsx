import type { VNode } from 'preact';
import { STUDS_PER_CELL } from '../../engine/datatypes/cells';
import type { Cut } from '../../engine/mesh/mesh';
import { cutThroughMiddle, rangeOfCut } from '../model/cut';
import { Choice } from './choice';
import { usePreview } from './context';
import { IconButton } from './icon-button';
import { RangeInput } from './range-input';

const AXES = [
  [undefined, 'Off'],
  ['x', 'X'],
  ['y', 'Y'],
  ['z', 'Z'],
] as const;

export function CutControls(): VNode {
  const { choices, terrain } = usePreview();
  const cut = choices.cut.value;
  const chooseAxis = (axis: Cut['axis'] | undefined): void =>
    choices.setForSubject({ cut: axis && cutThroughMiddle(axis, terrain.figures.value) });
  return (
    <>
      <Choice label="Cut" options={AXES} value={cut?.axis} onChange={chooseAxis} />
      {cut && <CutPosition cut={cut} />}
    </>
  );
}

function CutPosition({ cut }: { cut: Cut }): VNode {
  const { choices, terrain } = usePreview();
  const { first, last } = rangeOfCut(cut.axis, terrain.figures.value);
  const change = (changes: Partial<Cut>): void =>
    choices.setForSubject({ cut: { ...cut, ...changes } });
  const studs = cut.cell * STUDS_PER_CELL;
  return (
    <div class="field">
      <span class="field-label number" title="In studs">
        {`${cut.axis.toUpperCase()} ${studs}`}
      </span>
      <div class="row">
        <RangeInput
          label="Cut position"
          valueText={`${studs} studs`}
          min={Math.min(first, cut.cell)}
          max={Math.max(last, cut.cell)}
          value={cut.cell}
          onInput={(cell) => change({ cell })}
        />
        <IconButton
          icon="swap"
          label="Keep the other side"
          onClick={() => change({ keeps: cut.keeps === 'below' ? 'above' : 'below' })}
        />
      </div>
    </div>
  );
}
