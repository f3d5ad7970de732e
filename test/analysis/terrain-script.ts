import { RULES } from '../../server/rules';
import { expectMarked, lint, onlyFinding, type Sources } from '../support/lint';

/** On one line, so that a test's lines keep their numbers. */
const PRELUDE =
  'local terrain, ROCK, V, I = workspace.Terrain, Enum.Material.Rock, Vector3.new, Vector3int16.new ';

/** Scripts that keep state in a module are about other things here. */
const rules = RULES.filter(({ id }) => id !== 'shared-module-state');

/** Checks the markers of a script that has `terrain`, `ROCK`, `V` and `I` in scope. */
export const marked = (source: string) => expectMarked(PRELUDE + source, { rules });

export const markedProject = (sources: Sources) => expectMarked(sources, { rules });

export const finding = (source: string) => onlyFinding(PRELUDE + source, { rules });

export const findings = (sources: Sources) => lint(sources, { rules });

/** The script after a fix of its only finding. */
export const fixed = (source: string, choice?: number | string) =>
  finding(source).fixed(choice).replace(PRELUDE, '');
