import { createContext } from 'preact';
import { useContext } from 'preact/hooks';
import type { Preview } from '../model/preview';

export const PreviewContext = createContext<Preview | undefined>(undefined);

/** The model. A control that reads one of its signals is drawn again when that changes. */
export function usePreview(): Preview {
  const preview = useContext(PreviewContext);
  if (!preview) throw new Error('A control was drawn outside the preview.');
  return preview;
}
