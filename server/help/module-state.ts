import { relativePath } from '../../engine/project/paths';
import { LineMap } from '../../engine/syntax/lines';
import type { FileAnalysis } from '../analysis/file-analysis';
import type { Sides } from '../analysis/modules/sides';
import type { ModuleState, SlotUser } from '../analysis/modules/slot-users';
import { list, literal } from './markdown';

const MAX_USERS = 8;

/** In Markdown. */
export function describeModuleState({ project }: FileAnalysis, state: ModuleState): string {
  const describe = ({ file, span, through, sides }: SlotUser): string => {
    const line = new LineMap(project.file(file).chunk.text).lineOf(span.start);
    const place = `${literal(relativePath(project.project.root, file))}:${line}`;
    const way = file === state.module ? 'in' : 'through';
    return `${place}${through ? `, ${way} ${literal(through)}` : ''} (${sidesText(sides)})`;
  };
  const section = (verb: string, users: readonly SlotUser[]): string => {
    if (users.length === 0) return `${verb} nowhere.`;
    const rest = users.length > MAX_USERS ? [`and ${users.length - MAX_USERS} more`] : [];
    return list(`${verb} at:`, [...users.slice(0, MAX_USERS).map(describe), ...rest]);
  };
  return [
    `**${literal(state.label)}** is module state. All scripts on one side share it, and the server and each client have their own.`,
    section('Written', state.writers),
    section('Read', state.readers),
  ].join('\n\n');
}

function sidesText(sides: Sides): string {
  const known = (['server', 'client'] as const).filter((side) => sides.has(side));
  return known.join(' and ') || 'side unknown';
}
