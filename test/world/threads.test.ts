import { describe, expect, it } from 'vitest';
import { failure, prints, run } from './run';

describe('task', () => {
  it('runs spawn at once, then defer, then timers in the order they were set', () => {
    const order = prints(`
      task.delay(0, print, "delay")
      spawn(function() print("legacy spawn") end)
      delay(0, function() print("legacy delay") end)
      task.defer(print, "defer")
      task.spawn(print, "spawn")
      task.wait()
      print("wait")`);
    expect(order).toEqual(['spawn', 'defer', 'delay', 'legacy spawn', 'legacy delay', 'wait']);
  });

  it('waits whole frames, and never less than asked', () => {
    const source = `print(task.wait() * 60, task.wait(0.1), task.wait(0.11) * 60, task.wait(-1) * 60, (wait()) * 60)`;
    expect(prints(source)).toEqual(['1 0.1 7 1 2']);
  });

  it('moves the clocks by the time waited', () => {
    const source = `
      local before = { os.time(), tick(), time(), workspace:GetServerTimeNow(), DateTime.now().UnixTimestamp }
      task.wait(100)
      for i, now in { os.time(), tick(), time(), workspace:GetServerTimeNow(), DateTime.now().UnixTimestamp } do
        print(math.round(now - before[i]))
      end`;
    expect(prints(source)).toEqual(Array(5).fill('100'));
  });

  it('resumes a thread with arguments', () => {
    const source = `
      local thread = coroutine.running()
      task.delay(1, thread, "late", nil, 3)
      print(coroutine.yield())`;
    expect(prints(source)).toEqual(['late nil 3']);
  });

  it.each(['task.cancel', 'coroutine.close'])('does not wait for a thread ended by %s', (end) => {
    const source = `local thread = task.delay(1e6, print, "no") ${end}(thread) print(coroutine.status(thread))`;
    expect(prints(source)).toEqual(['dead']);
  });

  it('ends only the thread that fails', () => {
    const result = run(`
      task.spawn(function()
        error("boom")
      end)
      print("after")`);
    expect(result).toMatchObject({ status: 'error', prints: ['after'] });
    expect(result.output[0]).toMatchObject({ text: 'main.server.luau:3: boom', line: 3 });
  });

  it('shows, but does not fail for, the resuming of a dead thread', () => {
    const result = run('task.spawn(task.spawn(function() end))');
    expect(result).toMatchObject({ status: 'finished', errors: ['cannot resume dead coroutine'] });
  });

  it('shows an error in work that no script is running', () => {
    const { errors } = run(`local part = Instance.new("Part")
      game.TweenService:Create(part, TweenInfo.new(), { Parent = part }):Play()`);
    expect(errors).toEqual(['Attempt to set Part as its own parent']);
  });

  it('shows an error object by its __tostring', () => {
    const source = `error(setmetatable({}, { __tostring = function() return "worded" end }))`;
    expect(run(source).errors).toEqual(['worded']);
  });

  it('refuses an endless chain of task.defer', () => {
    const { errors } = run(`local function again() task.defer(again) end again()`);
    expect(errors).toEqual(['Maximum re-entrancy depth (80) exceeded calling task.defer']);
  });

  it('leaves nothing waiting where a thread cannot yield', () => {
    const source = `print((pcall(table.sort, { 1, 2 }, function() task.wait(1e6) end)))`;
    expect(prints(source)).toEqual(['false']);
  });
});

describe('RunService', () => {
  it('fires its events in a frame’s order', () => {
    const source = `
      local RunService = game:GetService("RunService")
      for _, name in { "Heartbeat", "PostSimulation", "Stepped", "RenderStepped" } do
        RunService[name]:Once(function() print(name) end)
      end
      task.delay(0, print, "timer")`;
    expect(prints(source).join(' ')).toBe('RenderStepped Stepped PostSimulation timer Heartbeat');
  });

  it('keeps frames coming while a handler builds, and finishes when it rests', () => {
    const source = `
      local frame = 0
      game:GetService("RunService").Heartbeat:Connect(function()
        frame += 1
        if frame % 1200 == 0 and frame <= 6000 then
          workspace.Terrain:FillBall(Vector3.new(frame, 0, 0), 4, Enum.Material.Rock)
          print(frame)
        end
      end)`;
    expect(prints(source)).toEqual(['1200', '2400', '3600', '4800', '6000']);
  });

  it('binds and unbinds render steps', () => {
    const source = `
      local RunService = game:GetService("RunService")
      RunService:BindToRenderStep("step", 1, function() print("step") end)
      task.wait(2 / 60)
      RunService:UnbindFromRenderStep("step")`;
    expect(prints(source)).toEqual(['step', 'step']);
  });
});

describe('signals', () => {
  it('connects, waits and disconnects', () => {
    const source = `
      local event = Instance.new("BindableEvent")
      local connection = event.Event:Connect(print)
      task.spawn(function() print("waited", event.Event:Wait()) end)
      event:Fire(1, 2)
      connection:Disconnect()
      event:Fire(3)
      print(connection.Connected, typeof(connection), typeof(event.Event))`;
    expect(prints(source)).toEqual([
      '1 2',
      'waited 1 2',
      'false RBXScriptConnection RBXScriptSignal',
    ]);
  });

  it('finishes a run whose threads only wait for events', () => {
    const result = run(`Instance.new("Part").Touched:Wait() print("no")`);
    expect(result).toMatchObject({ status: 'finished', prints: [] });
    expect(result.notSimulated.map(({ what }) => what)).toEqual(['Part.Touched']);
  });

  it('copies the tables that a bindable carries', () => {
    const source = `
      local bindable = Instance.new("BindableFunction")
      local sent = setmetatable({ size = 4 }, {})
      task.delay(1, function()
        bindable.OnInvoke = function(got) task.wait() return got == sent, got.size, getmetatable(got) end
      end)
      print(bindable:Invoke(sent))`;
    expect(prints(source)).toEqual(['false 4 nil']);
  });

  it('stops a handler that fires its own signal for ever', () => {
    const source = `
      local value = Instance.new("IntValue")
      value.Changed:Connect(function() value.Value += 1 end)
      value.Value = 1`;
    expect(run(source).errors).toEqual([
      'Maximum event re-entrancy depth exceeded for IntValue.Changed',
    ]);
  });

  it('refuses a handler that is no function', () => {
    expect(failure('workspace.ChildAdded:Connect(nil)')).toContain(
      'Passed value is not a function',
    );
  });
});

describe('Actors', () => {
  it('run clones of the script, each with its own modules', () => {
    const files = {
      'main.server.luau': `
        local counter = require(script.Parent:FindFirstChild("Counter") or script.Parent.Parent.Parent.Counter)
        counter.count += 1
        local actor = script:GetActor()
        if actor then
          actor:BindToMessageParallel("Work", function(number, results)
            task.synchronize()
            SharedTable.increment(results, "sum", number * counter.count)
          end)
          return
        end
        local results = SharedTable.new({ sum = 0 })
        local template = script:Clone()
        for number = 1, 3 do
          local worker = Instance.new("Actor")
          template:Clone().Parent = worker
          worker.Parent = script
          worker:SendMessage("Work", number, results)
        end
        task.wait()
        print(results.sum)`,
      'Counter.luau': 'return { count = 0 }',
    };
    expect(prints(files)).toEqual(['6']);
  });
});
