import type { ComponentChildren, VNode } from 'preact';
import type { CardName } from '../model/choices';
import { usePreview } from './context';
import type { IconName } from './icon';
import { IconButton } from './icon-button';
import { Status } from './status';

export function Toolbar(): VNode {
  const { subject, stage } = usePreview();
  const isScript = subject.isScript.value;
  return (
    <header class="toolbar">
      <Status />
      <nav aria-label="Preview tools">
        {isScript && <RunButtons />}
        {stage.hasWebGl && <ViewButtons />}
        <CardButton card="figures" icon="figures" label="Figures" shortcut="I" />
        {isScript && <DrawerButtons />}
        <CardButton card="export" icon="download" label="Export" />
        {isScript && <LockButton />}
      </nav>
    </header>
  );
}

function RunButtons(): VNode {
  const preview = usePreview();
  const { run, sliders, choices, subject } = preview;
  const { showsSliders } = choices.view.value;
  const isRunning = run.isRunning.value;
  // An option that was set long ago must not shape the picture unseen.
  const { calls, seed, player, baseplate } = choices.subject.value;
  const options = [calls.length, seed, player, baseplate, subject.startPlace.value];
  const optionCount = options.filter(Boolean).length;
  return (
    <>
      <IconButton
        icon={isRunning ? 'stop' : 'refresh'}
        label={isRunning ? 'Stop' : 'Run again'}
        onClick={() => (isRunning ? preview.stop() : preview.rerun())}
      />
      <CardButton card="run" icon="gear" label="Run options">
        {optionCount > 0 && <span class="badge">{optionCount}</span>}
      </CardButton>
      {sliders.exist.value && (
        <IconButton
          icon="sliders"
          label="Sliders"
          isPressed={showsSliders}
          onClick={() => choices.setView({ showsSliders: !showsSliders })}
        />
      )}
      <hr />
    </>
  );
}

function ViewButtons(): VNode {
  const { stage } = usePreview();
  return (
    <>
      <IconButton icon="frame" label="Frame all" shortcut="F" onClick={() => stage.frameAll()} />
      <CardButton card="view" icon="eye" label="View" shortcut="V" />
      <hr />
    </>
  );
}

function DrawerButtons(): VNode {
  const { choices, run } = usePreview();
  const { drawer } = choices.view.value;
  const { print, warning, error } = run.output.view.value.counts;
  const lines = print + warning + error + (run.summary.value?.notSimulated.length ?? 0);
  const level = error > 0 ? 'error' : warning > 0 ? 'warning' : 'print';
  return (
    <>
      <IconButton
        icon="history"
        label="Timeline"
        shortcut="T"
        isPressed={drawer === 'timeline'}
        onClick={() => choices.toggleDrawer('timeline')}
      />
      <IconButton
        icon="output"
        label="Output"
        shortcut="O"
        isPressed={drawer === 'output'}
        onClick={() => choices.toggleDrawer('output')}
      >
        {lines > 0 && <span class={`badge ${level}`}>{lines > 99 ? '99+' : lines}</span>}
      </IconButton>
      <hr />
    </>
  );
}

function LockButton(): VNode | null {
  const { host, subject } = usePreview();
  const isLocked = subject.isLocked.value;
  if (!host.hasEditor) return null;
  return (
    <IconButton
      icon={isLocked ? 'lock' : 'unlock'}
      label="Lock to this file"
      isPressed={isLocked}
      onClick={() => host.post({ type: 'lock', isLocked: !isLocked })}
    />
  );
}

interface CardButtonProps {
  readonly card: CardName;
  readonly icon: IconName;
  readonly label: string;
  readonly shortcut?: string;
  readonly children?: ComponentChildren;
}

function CardButton({ card, ...button }: CardButtonProps): VNode {
  const { choices } = usePreview();
  const isOpen = choices.view.value.card === card;
  return <IconButton {...button} isPressed={isOpen} onClick={() => choices.toggleCard(card)} />;
}
