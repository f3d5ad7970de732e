import type { VNode } from 'preact';
import type { Preview } from '../model/preview';
import { usePreview } from './context';
import { counted, duration, lineLabel } from './wording';

/** A shorter run is over before its progress could be read. */
const LONG_RUN_MILLISECONDS = 400;

/** The subject's name, and how its run stands. */
export function Status(): VNode {
  const preview = usePreview();
  const { subject, run, terrain } = preview;
  const shown = subject.shown.value;
  const isSelection = shown.type === 'script' && shown.selection !== undefined;
  const isWorking = run.isRunning.value || terrain.chunksLeft.value > 0;
  const { at, milliseconds } = run.progress.value;
  const isLongRun = run.isRunning.value && milliseconds >= LONG_RUN_MILLISECONDS;
  return (
    <div class="status">
      <h1 title={subject.id.value}>
        {isSelection && 'Selection in '}
        {subject.name.value}
      </h1>
      {isLongRun ? (
        <span class="detail is-long-run">
          {`Running for ${duration(milliseconds)}${at ? ` · ${lineLabel(at)}` : ''}`}
        </span>
      ) : (
        <span class="detail">{outcomeOf(preview)}</span>
      )}
      {isWorking && <div class="progress" role="progressbar" aria-label="Building the terrain" />}
    </div>
  );
}

function outcomeOf({ run, terrain, subject }: Preview): string {
  const milliseconds = run.milliseconds.value;
  if (run.problem.value?.status === 'stale') return 'Stale';
  if (milliseconds === undefined) return 'Running';
  const voxels = counted(terrain.voxels.value, 'voxel');
  return subject.isScript.value ? `${voxels} · ${duration(milliseconds)}` : voxels;
}
