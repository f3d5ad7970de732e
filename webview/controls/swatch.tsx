import type { VNode } from 'preact';
import { WATER, materialNamed } from '../../engine/datatypes/materials';
import { usePreview } from './context';

/** A material's colour, as the script has set it. */
export function Swatch({ material }: { material: string }): VNode {
  const { materialColors, water } = usePreview().stage.look.value;
  const index = materialNamed(material)?.index ?? 0;
  const bytes =
    index === WATER
      ? water.color.map((share) => Math.round(share * 255))
      : materialColors.subarray(3 * index, 3 * index + 3);
  return <span class="swatch" style={{ background: `rgb(${bytes.join(' ')})` }} />;
}
