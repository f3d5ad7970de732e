import type { VNode } from 'preact';
import { Card } from './card';
import { usePreview } from './context';
import { IconButton } from './icon-button';
import { RangeInput } from './range-input';
import { TimelineLines } from './timeline-lines';
import { counted, whole } from './wording';

export function TimelineDrawer(): VNode {
  const { timeline, choices, run } = usePreview();
  const callCount = timeline.callCount.value;
  const step = timeline.step.value ?? callCount;
  const isDisabled = callCount === 0 || run.isRunning.value;
  const position = `${whole(step)} of ${counted(callCount, 'call')}`;
  const tools = (
    <>
      <span class="detail">{position}</span>
      <Transport isDisabled={isDisabled} />
    </>
  );
  return (
    <Card
      title="Timeline"
      class="drawer timeline"
      tools={tools}
      onClose={() => choices.toggleDrawer('timeline')}
    >
      <div class="scrubber">
        <RangeInput
          label="Terrain calls done"
          valueText={position}
          min={0}
          max={callCount}
          value={step}
          isDisabled={isDisabled}
          onInput={(value) => timeline.scrubTo(value)}
        />
      </div>
      <div class="lines" style={{ '--share': `${(100 * step) / (callCount || 1)}%` }}>
        <TimelineLines />
      </div>
    </Card>
  );
}

function Transport({ isDisabled }: { isDisabled: boolean }): VNode {
  const { timeline } = usePreview();
  const isPlaying = timeline.isPlaying.value;
  return (
    <>
      <IconButton
        icon="previous"
        label="Previous call"
        isDisabled={isDisabled}
        onClick={() => timeline.scrubBy(-1)}
      />
      <IconButton
        icon={isPlaying ? 'pause' : 'play'}
        label={isPlaying ? 'Pause' : 'Play'}
        isDisabled={isDisabled}
        onClick={() => timeline.togglePlaying()}
      />
      <IconButton
        icon="next"
        label="Next call"
        isDisabled={isDisabled}
        onClick={() => timeline.scrubBy(1)}
      />
    </>
  );
}
