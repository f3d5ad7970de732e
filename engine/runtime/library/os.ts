import { argumentError, checkNumber, checkTable, optionalNumber } from '../arguments';
import { optionalString, toNumber } from '../arguments';
import { runtimeError } from '../errors';
import type { Machine } from '../machine';
import { Table } from '../table';
import type { Library } from './library';

const MILLISECONDS_PER_DAY = 86_400_000;
const DAYS = 'Sunday Monday Tuesday Wednesday Thursday Friday Saturday'.split(' ');
const MONTHS =
  'January February March April May June July August September October November December'.split(
    ' ',
  );

/** The local time zone is UTC, so that a run gives the same everywhere. */
export function createOs(machine: Machine): Library {
  const now = (): number => Math.floor(machine.host.epochSeconds + machine.clockSeconds());
  return {
    clock: () => machine.clockSeconds(),
    time: (fields) => (fields === undefined ? now() : secondsOf(checkTable(fields, 1, 'time'))),
    difftime: (end, start) =>
      Math.trunc(checkNumber(end, 1, 'difftime')) -
      Math.trunc(optionalNumber(start, 2, 'difftime', 0)),
    date(formatArgument, time) {
      const format = optionalString(formatArgument, 1, 'date', '%c');
      const seconds = time === undefined ? now() : Math.trunc(checkNumber(time, 2, 'date'));
      const isUniversal = format.startsWith('!');
      const date = new Date(seconds * 1000);
      if (Number.isNaN(date.getTime()) || (seconds < 0 && !isUniversal)) return undefined;
      const layout = isUniversal ? format.slice(1) : format;
      if (layout === '*t') return fieldsOf(date);
      return machine.meter.string(formatDate(layout, date, isUniversal ? 'GMT' : 'UTC'));
    },
  };
}

function secondsOf(fields: Table): number | undefined {
  const field = (name: string, or?: number): number => {
    const value = toNumber(fields.get(name)) ?? or;
    if (value === undefined) throw runtimeError(`field '${name}' missing in date table`);
    return Math.trunc(value);
  };
  const secondOfDay = field('sec', 0) + 60 * field('min', 0) + 3600 * field('hour', 12);
  const [day, month, year] = [field('day'), field('month'), field('year')];
  const midnight = new Date(0).setUTCFullYear(year, month - 1, day) / 1000;
  return midnight >= 0 && midnight + secondOfDay >= 0 ? midnight + secondOfDay : undefined;
}

function fieldsOf(date: Date): Table {
  return Table.withFields({
    year: date.getUTCFullYear(),
    month: date.getUTCMonth() + 1,
    day: date.getUTCDate(),
    hour: date.getUTCHours(),
    min: date.getUTCMinutes(),
    sec: date.getUTCSeconds(),
    wday: date.getUTCDay() + 1,
    yday: daysSinceNewYear(date) + 1,
    isdst: false,
  });
}

function daysSinceNewYear(date: Date): number {
  const newYear = new Date(0).setUTCFullYear(date.getUTCFullYear());
  return Math.floor((date.getTime() - newYear) / MILLISECONDS_PER_DAY);
}

/** C's `strftime`, in the C locale. */
function formatDate(layout: string, date: Date, zone: string): string {
  const padded = (number: number, width = 2): string => String(number).padStart(width, '0');
  const [year, month, hour] = [date.getUTCFullYear(), date.getUTCMonth(), date.getUTCHours()];
  const [weekday, dayOfYear] = [date.getUTCDay(), daysSinceNewYear(date)];
  const parts: Record<string, () => string> = {
    a: () => DAYS[weekday].slice(0, 3),
    A: () => DAYS[weekday],
    b: () => MONTHS[month].slice(0, 3),
    B: () => MONTHS[month],
    c: () => expand(`%a %b ${String(date.getUTCDate()).padStart(2)} %X %Y`),
    d: () => padded(date.getUTCDate()),
    H: () => padded(hour),
    I: () => padded(hour % 12 || 12),
    j: () => padded(dayOfYear + 1, 3),
    m: () => padded(month + 1),
    M: () => padded(date.getUTCMinutes()),
    p: () => (hour < 12 ? 'AM' : 'PM'),
    S: () => padded(date.getUTCSeconds()),
    U: () => padded(Math.floor((dayOfYear + 7 - weekday) / 7)),
    w: () => String(weekday),
    W: () => padded(Math.floor((dayOfYear + 7 - ((weekday + 6) % 7)) / 7)),
    x: () => expand('%m/%d/%y'),
    X: () => expand('%H:%M:%S'),
    y: () => padded(year % 100),
    Y: () => String(year),
    z: () => '+0000',
    Z: () => zone,
    '%': () => '%',
  };
  const byLetter = new Map(Object.entries(parts));
  const expand = (text: string): string =>
    text.replace(/%(.)/gs, (_, letter: string) => {
      const part = byLetter.get(letter);
      if (!part) throw argumentError(1, 'date', 'invalid conversion specifier');
      return part();
    });
  return expand(layout);
}
