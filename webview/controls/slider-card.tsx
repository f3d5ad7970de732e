import type { VNode } from 'preact';
import { stepOf } from '../model/sliders';
import type { SourceSlider } from '../workers/source-notes';
import { usePreview } from './context';
import { LineLink } from './line-link';
import { RangeInput } from './range-input';
import { lineLabel } from './wording';

export function SliderCard(): VNode | null {
  const { sliders, choices } = usePreview();
  if (!sliders.exist.value || !choices.view.value.showsSliders) return null;
  return (
    <section class="card sliders" aria-label="Sliders">
      {sliders.all.value.map((slider) => (
        <SliderRow key={slider.id} slider={slider} />
      ))}
      {sliders.broken.value.map((problem) => (
        <p key={lineLabel(problem)} class="note">
          <LineLink at={problem} /> {problem.message}
        </p>
      ))}
    </section>
  );
}

function SliderRow({ slider }: { slider: SourceSlider }): VNode {
  const preview = usePreview();
  const { sliders } = preview;
  const value = sliders.valueOf(slider);
  return (
    <>
      <button
        type="button"
        class="link quiet"
        title={`${slider.name}, at ${lineLabel(slider)}`}
        onClick={() => preview.reveal(slider)}
      >
        {slider.name}
      </button>
      <RangeInput
        label={slider.name}
        min={slider.min}
        max={slider.max}
        step={stepOf(slider)}
        value={value}
        onInput={(dragged) => sliders.drag(slider, dragged)}
        onRelease={() => sliders.release(slider)}
      />
      <span class="number">{value}</span>
    </>
  );
}
