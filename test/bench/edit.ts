import assert from 'node:assert/strict';
import { MemoryFileSystem } from '../../engine/project/memory-file-system';
import { LanguageService } from '../../server/service';
import { timed, type Benchmark } from './benchmark';
import { generatedProject, scriptName } from './generated-project';

/** One edit takes too little time to measure. */
const EDITS_PER_ROUND = 200;
const MISTAKE = 'print(workspace.Terrain.Size)';

export default {
  title: 'Diagnostics after one edit in a 1,000-file project',
  reach: 1.5,
  aim: 1,
  prepare(scale) {
    const project = generatedProject(1000 * scale);
    const service = checked(project);
    return [
      { name: 'terrain script', index: 505 },
      { name: 'gameplay script', index: 504 },
    ].map(({ name, index }) => {
      const file = scriptName(index);
      const alone = checked({ [file]: project[file] });
      return {
        name: `${name}, ${EDITS_PER_ROUND} edits`,
        baselineName: 'the same file on its own',
        ours: () => typeInto(service, `/game/${file}`, project[file]),
        baseline: () => typeInto(alone, `/game/${file}`, project[file]),
      };
    });
  },
} satisfies Benchmark;

/** A service that has checked all the files, as after an editor's start. */
function checked(files: Record<string, string>) {
  const disk = new MemoryFileSystem();
  for (const [name, text] of Object.entries(files)) disk.write(`/game/${name}`, text);
  const service = new LanguageService(disk, { logFault: assert.fail });
  for (const file of service.scripts.scriptsIn('/game')) service.findingsOf(file);
  return service;
}

/** Adds and removes a mistake in turn, and checks again all that each edit affects. */
function typeInto(service: LanguageService, file: string, text: string) {
  const edit = (_: unknown, count: number) => {
    const affected = service.setUnsavedText(file, count % 2 === 0 ? `${MISTAKE}\n${text}` : text);
    assert.notEqual(affected, 'everything');
    const findings = [...affected].flatMap((other) => service.findingsOf(other));
    return findings.filter(({ rule }) => rule === 'terrain-size').length;
  };
  return timed(
    () => Array.from({ length: EDITS_PER_ROUND }, edit),
    (counts) => counts.forEach((count, index) => assert.equal(count, index % 2 === 0 ? 1 : 0)),
  );
}
