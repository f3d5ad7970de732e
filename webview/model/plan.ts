import { DEFAULT_BUDGETS } from '../../engine/roblox/run-types';
import type { RunOptions } from '../protocol';
import type { PlaceFile } from '../workers/runner-messages';
import type { SliderValue } from '../workers/source-notes';
import type { RunPlan } from './run';
import type { Subject } from './subject';

const BLANK_SCRIPT = '/place.luau';

/** The run that shows the subject, if there is one. */
export function planRun(
  subject: Subject,
  { calls, seed, player, baseplate }: RunOptions,
  sliderValues: readonly SliderValue[],
): RunPlan | undefined {
  const shown = subject.shown.value;
  if (shown.type === 'place') return planForPlace(shown.place);
  if (shown.type !== 'script') return undefined;
  const { entry, selection, revision, settings } = shown;
  const budgets = {
    ...DEFAULT_BUDGETS,
    ...settings.counts,
    realSeconds: settings.timeoutSeconds,
    virtualSeconds: settings.virtualSeconds,
    memoryMegabytes: settings.memoryMegabytes,
  };
  const request = {
    entry,
    selection,
    calls: calls.length > 0 ? calls : undefined,
    seed,
    player,
    baseplate,
    budgets,
    dataStoreFailureRate: settings.dataStoreFailureRate,
  };
  const files = subject.files.value;
  const order = { request, sliderValues, files, place: subject.startPlace.value };
  return { order, budgets, revision };
}

/** A place by itself is what an empty script leaves of it. */
function planForPlace(place: PlaceFile): RunPlan {
  const files = new Map([[BLANK_SCRIPT, '']]);
  const order = { request: { entry: BLANK_SCRIPT }, sliderValues: [], files, place };
  return { order, budgets: DEFAULT_BUDGETS, revision: undefined };
}
