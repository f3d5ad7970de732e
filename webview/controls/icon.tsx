import swap from '@vscode/codicons/src/icons/arrow-swap.svg';
import close from '@vscode/codicons/src/icons/close.svg';
import next from '@vscode/codicons/src/icons/chevron-right.svg';
import previous from '@vscode/codicons/src/icons/chevron-left.svg';
import pause from '@vscode/codicons/src/icons/debug-pause.svg';
import stop from '@vscode/codicons/src/icons/debug-stop.svg';
import download from '@vscode/codicons/src/icons/download.svg';
import error from '@vscode/codicons/src/icons/error.svg';
import eye from '@vscode/codicons/src/icons/eye.svg';
import figures from '@vscode/codicons/src/icons/graph.svg';
import history from '@vscode/codicons/src/icons/history.svg';
import info from '@vscode/codicons/src/icons/info.svg';
import lock from '@vscode/codicons/src/icons/lock.svg';
import output from '@vscode/codicons/src/icons/output.svg';
import play from '@vscode/codicons/src/icons/play.svg';
import refresh from '@vscode/codicons/src/icons/refresh.svg';
import frame from '@vscode/codicons/src/icons/screen-full.svg';
import gear from '@vscode/codicons/src/icons/gear.svg';
import sliders from '@vscode/codicons/src/icons/settings.svg';
import unlock from '@vscode/codicons/src/icons/unlock.svg';
import warning from '@vscode/codicons/src/icons/warning.svg';
import type { VNode } from 'preact';

const ICONS = {
  close,
  download,
  error,
  eye,
  figures,
  frame,
  gear,
  history,
  info,
  lock,
  next,
  output,
  pause,
  play,
  previous,
  refresh,
  sliders,
  stop,
  swap,
  unlock,
  warning,
};

export type IconName = keyof typeof ICONS;

/** The page's only raw markup, and it comes from the build. */
export function Icon({ name }: { name: IconName }): VNode {
  return <span class="icon" aria-hidden="true" dangerouslySetInnerHTML={{ __html: ICONS[name] }} />;
}
