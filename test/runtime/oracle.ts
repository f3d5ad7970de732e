import { LuauState } from 'luau-web';
import { execFileSync } from 'node:child_process';
import { folderWith } from '../support/cli';
import { createRuntime } from './luau';

/** Gives each piece `show(…)`, which logs its arguments in ASCII, and logs how the piece ends. */
const PRELUDE = String.raw`local log = {}
local function describe(value, depth)
  if type(value) == "string" then
    return '"' .. value:gsub("[^ -~]", function(c) return "\\" .. c:byte() end) .. '"'
  elseif type(value) == "buffer" then
    return "buffer " .. describe(buffer.tostring(value), depth)
  elseif type(value) == "table" and depth < 3 then
    local parts = {}
    for key, item in next, value do
      table.insert(parts, describe(key, depth + 1) .. "=" .. describe(item, depth + 1))
    end
    table.sort(parts)
    return "{" .. table.concat(parts, ",") .. "}"
  elseif type(value) == "table" or type(value) == "function" or type(value) == "thread" then
    return type(value)
  end
  return tostring(value)
end
local function show(...)
  local parts = {}
  for index = 1, select("#", ...) do parts[index] = describe((select(index, ...)), 0) end
  table.insert(log, table.concat(parts, " "))
  return ...
end
local results = {}
local function try(piece)
  local thread = coroutine.create(piece)
  local resumed = 0
  repeat
    resumed += 1
    show(coroutine.resume(thread, resumed))
  until coroutine.status(thread) == "dead"
  table.insert(results, table.concat(log, "|"))
  table.clear(log)
end`;

/** luau-web breaks when a second state is made, so all runs share one. */
let state: LuauState | undefined;

/** The text that the source returns, in the native program if LUAU_BIN names one. */
async function runInLuau(source: string) {
  if (process.env.LUAU_BIN) {
    const folder = folderWith({
      'main.luau': `print(loadstring([====[${source}]====], "=test")())`,
    });
    return execFileSync(process.env.LUAU_BIN, ['main.luau'], {
      cwd: folder,
      encoding: 'utf8',
    }).trimEnd();
  }
  state ??= await LuauState.createAsync();
  return String(await state.loadstring(source, '=test', true)());
}

/** Runs each piece of Luau as a coroutine, here and in the real Luau VM, and pairs what they log. */
export async function runBoth(pieces: string[]) {
  const calls = pieces.map((piece) => `try(function(...) ${piece}\nend)`);
  const source = [PRELUDE, ...calls, 'return table.concat(results, "\\n")'].join('\n');

  const outcome = createRuntime().run(source);
  if (outcome.status === 'failed') throw new Error(String(outcome.error.value));
  const theirs = await runInLuau(source);

  const paired = (text: string) => text.split('\n').map((log, at) => ({ code: pieces[at], log }));
  return { ours: paired(String(outcome.values[0])), theirs: paired(theirs) };
}
