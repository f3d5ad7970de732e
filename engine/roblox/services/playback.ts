/** Tweens, sounds and animations. None is played, but each ends, so that a script waiting for it goes on. */
import { LuauError, NONE, Table, toNumber, type Results, type Value } from '../../runtime';
import { enumItem } from '../datatypes';
import { castNumber } from '../datatypes/casts';
import { castInstance } from '../instances/arguments';
import { defineBehaviour, type Behaviour } from '../instances/behaviour';
import { coerceProperty } from '../instances/coerce';
import { Instance } from '../instances/instance';
import type { Job } from '../threads/scheduler';

class Tween extends Instance {
  goals: readonly [property: string, value: Value][] = [];
  playing: Job | undefined = undefined;
}

const TWEEN_SERVICE = defineBehaviour({
  className: 'TweenService',
  methods: {
    Create({ world }, subject, info, properties) {
      const target = castInstance(subject, 1);
      const infoType = world.runtime.typeOf(info);
      if (infoType !== 'TweenInfo') throw new LuauError(`Unable to cast ${infoType} to TweenInfo`);
      if (!(properties instanceof Table)) throw new LuauError('Unable to cast to Dictionary');
      const tween = world.createAs(Tween, 'Tween');
      tween.goals = Array.from(properties.entries(), ([key, value]) => goalOf(target, key, value));
      return tween.store('Instance', target).store('TweenInfo', info);
    },
    GetValue({ world }, alpha) {
      world.report.notSimulated('Easing (TweenService:GetValue is linear)');
      return Math.max(0, Math.min(castNumber(world.runtime, alpha, 1), 1));
    },
  },
});

function goalOf(target: Instance, key: Value, value: Value): [string, Value] {
  const name = target.world.runtime.toText(key);
  const info = target.instanceClass.infoOf(name);
  if (info?.kind !== 'property') {
    throw new LuauError(
      `TweenService:Create no property named '${name}' for object '${target.name}'`,
    );
  }
  return [name, coerceProperty(target.world, name, info.types[0], value)];
}

const TWEEN = defineBehaviour({
  className: 'Tween',
  type: Tween,
  events: ['Completed'],
  methods: {
    Play: play,
    Pause: (self) => halt(self, 'Paused'),
    Cancel: (self) => halt(self, 'Cancelled'),
  },
});

function play(tween: Tween): Results {
  const { runtime, scheduler, report } = tween.world;
  report.notSimulated('The motion of tweens (they jump to their goal when they end)');
  halt(tween, 'Playing');
  const setting = (name: string): Value => runtime.index(tween.get('TweenInfo'), name);
  const [time, delay, repeats] = ['Time', 'DelayTime', 'RepeatCount'].map(
    (name) => toNumber(setting(name)) ?? 0,
  );
  if (repeats < 0) return NONE;
  const reverses = setting('Reverses') === true;
  const seconds = (delay + time * (reverses ? 2 : 1)) * (repeats + 1);
  tween.playing = scheduler.later(seconds, [tween], () => {
    const target = castInstance(tween.get('Instance'), 1);
    for (const [name, value] of reverses ? [] : tween.goals) {
      target.instanceClass.member(name)?.set(target, value);
    }
    halt(tween, 'Completed');
  });
  return NONE;
}

function halt(tween: Tween, state: 'Playing' | 'Paused' | 'Cancelled' | 'Completed'): Results {
  const { playing } = tween;
  tween.playing = undefined;
  if (playing) tween.world.scheduler.release(playing);
  const item = enumItem('PlaybackState', state);
  tween.store('PlaybackState', item).changed('PlaybackState');
  if (playing && (state === 'Cancelled' || state === 'Completed')) tween.fire('Completed', item);
  return NONE;
}

/** A method whose work is over by the next frame, when it fires these events. */
function endsAtOnce(
  className: string,
  method: string,
  events: string[],
  ...args: Value[]
): Behaviour {
  const act = (self: Instance): Results => {
    const { report, scheduler } = self.world;
    report.notSimulated(`${className}:${method}`);
    // Firing at a handler that starts it again would never end, so only waiting threads hear it.
    scheduler.later(0, [self], () => {
      for (const event of events) if (self.signal(event).firstWaiter) self.fire(event, ...args);
    });
    return NONE;
  };
  return { className, methods: { [method]: act } };
}

export const PLAYBACK: readonly Behaviour[] = [
  TWEEN_SERVICE,
  TWEEN,
  endsAtOnce('Sound', 'Play', ['Ended']),
  endsAtOnce('AnimationTrack', 'Play', ['Stopped', 'Ended']),
  endsAtOnce('Humanoid', 'MoveTo', ['MoveToFinished'], true),
];
