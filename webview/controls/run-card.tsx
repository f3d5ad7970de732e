import type { VNode } from 'preact';
import { Card } from './card';
import { Checkbox } from './checkbox';
import { usePreview } from './context';
import { IconButton } from './icon-button';
import { TextField } from './text-field';

const RANDOM_SEED_COUNT = 100_000;

/** The ways into a script. */
export function RunCard(): VNode {
  const preview = usePreview();
  const { choices } = preview;
  const { player, baseplate } = choices.subject.value;
  return (
    <Card title="Run options" class="side" onClose={() => choices.toggleCard('run')}>
      <CallField />
      <SeedField />
      <PlaceField />
      <div class="field" role="group" aria-label="Add">
        <span class="field-label">Add</span>
        <div class="checkboxes">
          <Checkbox
            label="Player"
            hint="A stand-in player, with a character and a camera, at the origin"
            isChecked={player}
            onChange={(isChecked) => preview.setRunOptions({ player: isChecked })}
          />
          <Checkbox
            label="Baseplate"
            hint="The baseplate of a new place"
            isChecked={baseplate}
            onChange={(isChecked) => preview.setRunOptions({ baseplate: isChecked })}
          />
        </div>
      </div>
    </Card>
  );
}

function CallField(): VNode {
  const preview = usePreview();
  const { choices, run, subject } = preview;
  const fromComments = run.comments.value.get(subject.id.value ?? '')?.previewCalls ?? [];
  return (
    <div class="field" title="Luau to run after the file, with module bound to what it returned">
      <span class="field-label">Call</span>
      <TextField
        label="Call"
        isMultiline
        value={choices.subject.value.calls.join('\n')}
        placeholder={fromComments.join('\n') || 'module.generate()'}
        onCommit={(text) => preview.setRunOptions({ calls: text.trim() ? [text] : [] })}
      />
    </div>
  );
}

function SeedField(): VNode {
  const preview = usePreview();
  const setSeed = (seed: number): void => {
    if (Number.isSafeInteger(seed)) preview.setRunOptions({ seed });
  };
  return (
    <div class="field" title="A whole number, from which unseeded randomness and the clock start">
      <span class="field-label">Seed</span>
      <div class="row">
        <TextField
          label="Seed"
          value={String(preview.choices.subject.value.seed)}
          onCommit={(text) => setSeed(Number(text))}
        />
        <IconButton
          icon="refresh"
          label="New seed"
          onClick={() => setSeed(Math.floor(Math.random() * RANDOM_SEED_COUNT))}
        />
      </div>
    </div>
  );
}

function PlaceField(): VNode {
  const preview = usePreview();
  const place = preview.subject.startPlace.value;
  return (
    <div class="field" title="A place or model, whose terrain and parts each run starts from">
      <span class="field-label">Place</span>
      <div class="row">
        <button
          type="button"
          class="button"
          onClick={() => preview.host.post({ type: 'choosePlace' })}
        >
          {place?.name ?? 'Choose a file…'}
        </button>
        {place && (
          <IconButton icon="close" label="Remove the place" onClick={() => preview.clearPlace()} />
        )}
      </div>
    </div>
  );
}
