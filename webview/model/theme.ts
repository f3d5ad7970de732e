import { signal, type ReadonlySignal } from '@preact/signals';
import type { Theme } from '../scene/scene';

/** A light high-contrast theme has both of those classes, so it comes first. */
const THEMES: readonly Theme[] = ['high-contrast-light', 'high-contrast', 'light', 'dark'];

/** The editor's theme, which it puts in the body's class, or else the browser's preference. */
export function watchTheme(): ReadonlySignal<Theme> {
  const dark = matchMedia('(prefers-color-scheme: dark)');
  const contrast = matchMedia('(prefers-contrast: more), (forced-colors: active)');
  const preferred = (): Theme => {
    if (contrast.matches) return dark.matches ? 'high-contrast' : 'high-contrast-light';
    return dark.matches ? 'dark' : 'light';
  };
  const theme = signal<Theme>('dark');
  const update = (): void => {
    const { classList } = document.body;
    theme.value = THEMES.find((name) => classList.contains(`vscode-${name}`)) ?? preferred();
    document.documentElement.dataset.theme = theme.value;
  };
  new MutationObserver(update).observe(document.body, { attributeFilter: ['class'] });
  for (const query of [dark, contrast]) query.addEventListener('change', update);
  update();
  return theme;
}
