import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { ScreenPoint } from '../model/pointer';
import { usePreview } from './context';

/** A press that moves further than this turns the camera, and is no click. */
const CLICK_SLOP_PIXELS = 4;

/** Holds the scene's canvas, and turns pointing into readouts and clicks into lines. */
export function SceneView(): VNode {
  const preview = usePreview();
  const { stage, pointer, run, subject } = preview;
  const holder = useRef<HTMLDivElement>(null);
  const press = useRef<ScreenPoint | undefined>(undefined);
  useLayoutEffect(() => holder.current?.append(stage.element), [stage]);

  const goToSource = async (at: ScreenPoint): Promise<void> => {
    const source = await pointer.sourceAt(at);
    if (source) preview.reveal(source);
  };
  const onPointerMove = (event: PointerEvent): void => {
    const { clientX, clientY } = press.current ?? event;
    const distance = Math.hypot(event.clientX - clientX, event.clientY - clientY);
    if (distance > CLICK_SLOP_PIXELS) press.current = undefined;
    pointer.moveTo(event.buttons === 0 || press.current ? event : undefined);
  };
  const onPointerUp = (event: PointerEvent): void => {
    if (press.current && event.button === 0) void goToSource(event);
    press.current = undefined;
  };
  /** For the keyboard, the middle of the picture stands for the pointer. */
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key !== 'Enter' && event.key !== ' ') return;
    const { left, top, width, height } = stage.element.getBoundingClientRect();
    const middle = { clientX: left + width / 2, clientY: top + height / 2 };
    pointer.moveTo(middle);
    if (event.key === 'Enter') void goToSource(middle);
  };

  return (
    <div
      ref={holder}
      class={run.status.value === 'stale' ? 'scene-holder stale' : 'scene-holder'}
      inert={subject.id.value === undefined}
      onPointerDown={(event) => (press.current = event)}
      onPointerMove={onPointerMove}
      onPointerUp={onPointerUp}
      onPointerLeave={() => pointer.moveTo(undefined)}
      onKeyDown={onKeyDown}
    />
  );
}
