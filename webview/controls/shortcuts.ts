import type { Preview } from '../model/preview';
import { cutThroughMiddle } from '../model/cut';

/** The scene's canvas has the camera's keys. */
const ACTIONS = new Map<string, (preview: Preview) => void>([
  ['f', ({ stage }) => stage.frameAll()],
  ['v', ({ choices }) => choices.toggleCard('view')],
  ['i', ({ choices }) => choices.toggleCard('figures')],
  ['t', ({ choices }) => choices.toggleDrawer('timeline')],
  ['o', ({ choices }) => choices.toggleDrawer('output')],
  ['b', toggleBlocks],
  ['c', cycleCut],
  ['[', (preview) => moveCut(preview, -1)],
  [']', (preview) => moveCut(preview, 1)],
  ['h', ({ choices }) => choices.setView({ water: !choices.view.value.water })],
  ['p', ({ choices }) => choices.setView({ parts: !choices.view.value.parts })],
  ['g', ({ choices }) => choices.setView({ grid: !choices.view.value.grid })],
  ['escape', closeTopmost],
]);

/** Returns the function that stops listening. */
export function listenForShortcuts(preview: Preview): () => void {
  const onKeyDown = (event: KeyboardEvent): void => {
    const action = ACTIONS.get(event.key.toLowerCase());
    const hasModifier = event.ctrlKey || event.metaKey || event.altKey;
    if (!action || hasModifier || event.defaultPrevented) return;
    if (isTyping(event.target) && event.key !== 'Escape') return;
    event.preventDefault();
    action(preview);
  };
  window.addEventListener('keydown', onKeyDown);
  return () => window.removeEventListener('keydown', onKeyDown);
}

function isTyping(target: EventTarget | null): boolean {
  return target instanceof Element && target.matches('textarea, input[type="text"]');
}

function toggleBlocks({ choices }: Preview): void {
  choices.setView({ style: choices.view.value.style === 'blocks' ? 'smooth' : 'blocks' });
}

function cycleCut({ choices, terrain }: Preview): void {
  const axis = ({ off: 'x', x: 'y', y: 'z', z: undefined } as const)[
    choices.cut.value?.axis ?? 'off'
  ];
  choices.setForSubject({ cut: axis && cutThroughMiddle(axis, terrain.figures.value) });
}

function moveCut({ choices }: Preview, cells: number): void {
  const cut = choices.cut.value;
  if (cut) choices.setForSubject({ cut: { ...cut, cell: cut.cell + cells } });
}

function closeTopmost(preview: Preview): void {
  const { choices } = preview;
  if (preview.peekedLine.value) preview.peek(undefined);
  else choices.setView(choices.view.value.card ? { card: undefined } : { drawer: undefined });
}
