import assert from 'node:assert/strict';
import { CLI } from '../support/dist';
import { timed, type Benchmark } from './benchmark';
import { run } from './programs';

const { LUAU_CORPUS, LUAU_ANALYZE_BIN } = process.env;

export default {
  title: '`voxlens check` on the folder that LUAU_CORPUS names, whole process',
  reach: 1,
  aim: 1 / 3,
  isOneSize: true,
  prepare() {
    if (!LUAU_CORPUS || !LUAU_ANALYZE_BIN) return [];
    const check = () => run(LUAU_CORPUS, process.execPath, CLI, 'check', '--format=json');
    const first = JSON.parse(check().stdout);
    assert.ok(first.files > 0);
    return [
      {
        name: `${first.files} files`,
        baselineName: 'luau-analyze --mode=nonstrict',
        ours: () => timed(check, ({ stdout }) => assert.deepEqual(JSON.parse(stdout), first)),
        baseline: () =>
          timed(
            () => run(LUAU_CORPUS, LUAU_ANALYZE_BIN, '--mode=nonstrict', '.'),
            ({ status }) => assert.ok(status === 0 || status === 1, `it ended with ${status}`),
          ),
      },
    ];
  },
} satisfies Benchmark;
