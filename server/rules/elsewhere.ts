import type { Span } from '../../engine/syntax/ast';
import type { FileAnalysis } from '../analysis/file-analysis';
import { linksOf } from '../analysis/modules/module-links';
import type { Related } from './rule';

/** A longer list of related locations helps nobody. */
export const MAX_RELATED = 20;

/** A related location in any file. The finding is worked out again when that place moves. */
export function relatedIn(
  file: FileAnalysis,
  other: FileAnalysis,
  { start, end }: Span,
  message: string,
): Related {
  const span = { start, end };
  if (other.path === file.path) return { span, message };
  linksOf(file.project).notePointer(other, span, file);
  return { file: other.path, span, message };
}

/** What the Explorer in Studio calls the script. */
export function scriptName({ node }: FileAnalysis): string {
  return node.name;
}
