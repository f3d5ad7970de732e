import type { VNode } from 'preact';
import { Card } from './card';
import { Checkbox } from './checkbox';
import { Choice } from './choice';
import { usePreview } from './context';
import { CutControls } from './cut-controls';

const STYLES = [
  ['smooth', 'Smooth'],
  ['blocks', 'Blocks'],
] as const;

const VIEWPOINTS = [
  ['perspective', '3D'],
  ['top', 'Top'],
  ['front', 'Front'],
  ['side', 'Side'],
] as const;

const LAYERS = [
  ['water', 'Water', 'Water (H)'],
  ['parts', 'Parts', 'The parts in the workspace (P)'],
  ['grid', 'Grid', 'The stud grid and the axes (G)'],
  ['unaligned', 'Unaligned', 'Outline the first unaligned region of each line'],
] as const;

export function ViewCard(): VNode {
  const { choices, stage } = usePreview();
  const view = choices.view.value;
  return (
    <Card title="View" class="side" onClose={() => choices.toggleCard('view')}>
      <Choice
        label="Style"
        options={STYLES}
        value={view.style}
        onChange={(style) => choices.setView({ style })}
      />
      <Choice
        label="Camera"
        options={VIEWPOINTS}
        value={stage.viewpoint.value}
        onChange={(viewpoint) => stage.lookFrom(viewpoint)}
      />
      <CutControls />
      <div class="field" role="group" aria-label="Show">
        <span class="field-label">Show</span>
        <div class="checkboxes">
          {LAYERS.map(([layer, label, hint]) => (
            <Checkbox
              key={layer}
              label={label}
              hint={hint}
              isChecked={view[layer]}
              onChange={(isShown) => choices.setView({ [layer]: isShown })}
            />
          ))}
        </div>
      </div>
    </Card>
  );
}
