/** DateTime. Local time is UTC and every locale is en-us, so that a run is the same everywhere. */
import {
  LuauError,
  Table,
  checkNumber,
  checkString,
  optionalNumber,
  type LuauFunction,
  type Runtime,
  type Value,
} from '../../runtime';
import { formatDate } from './date-format';
import { defineRecord } from './define';
import type { DatatypeHost } from './host';

const EARLIEST_MILLISECONDS = Date.UTC(1400, 0, 1);
const LATEST_MILLISECONDS = Date.UTC(10000, 0, 1) - 1;
const LONGEST_FORMAT = 4096;
const ISO_DATE = /^\d{4}-\d\d-\d\d(T\d\d:\d\d(:\d\d(\.\d+)?)?(Z|[+-]\d\d:?\d\d))?$/;

export class DateTime {
  constructor(readonly unixTimestampMillis: number) {}

  get date(): Date {
    return new Date(this.unixTimestampMillis);
  }
}

export function installDateTime(runtime: Runtime, host: DatatypeHost): void {
  defineRecord(runtime, DateTime, ['unixTimestampMillis'], {
    name: 'DateTime',
    statics: {
      now: () => inRange(host.nowMilliseconds()),
      fromUnixTimestamp: (seconds: Value) =>
        inRange(Math.trunc(checkNumber(seconds, 1, 'fromUnixTimestamp')) * 1000),
      fromUnixTimestampMillis: (milliseconds: Value) =>
        inRange(checkNumber(milliseconds, 1, 'fromUnixTimestampMillis')),
      fromUniversalTime: unitsConstructor('fromUniversalTime'),
      fromLocalTime: unitsConstructor('fromLocalTime'),
      fromIsoDate,
    },
    properties: { UnixTimestamp: (time) => Math.floor(time.unixTimestampMillis / 1000) },
    methods: {
      ToUniversalTime: toUnits,
      ToLocalTime: toUnits,
      ToIsoDate: ({ date }) => date.toISOString().replace(/\.\d+/, ''),
      FormatUniversalTime: format,
      FormatLocalTime: format,
    },
  });
}

function inRange(milliseconds: number): DateTime {
  if (milliseconds >= EARLIEST_MILLISECONDS && milliseconds <= LATEST_MILLISECONDS) {
    return new DateTime(Math.floor(milliseconds));
  }
  throw new LuauError('DateTime is out of range: it must lie in the years 1400 to 9999');
}

/** The units of time may roll over. Those of the date may not. */
function unitsConstructor(name: string): LuauFunction {
  return (...args) => {
    const [year, month, day, ...time] = [1970, 1, 1, 0, 0, 0, 0].map((fallback, index) =>
      Math.floor(optionalNumber(args[index], index + 1, name, fallback)),
    );
    const date = new Date(Date.UTC(year, month - 1, day));
    if (date.getUTCFullYear() !== year || date.getUTCMonth() !== month - 1) {
      throw new LuauError(`${year}-${month}-${day} is not a valid date`);
    }
    return inRange(Date.UTC(year, month - 1, day, ...time));
  };
}

function fromIsoDate(argument: Value): DateTime | undefined {
  const text = checkString(argument, 1, 'fromIsoDate');
  // Without a zone, JavaScript would take the machine's.
  const zoned = /T[\d:.]+$/.test(text.slice(0, 64)) ? `${text}Z` : text;
  const milliseconds = ISO_DATE.test(zoned) ? Date.parse(zoned) : NaN;
  return milliseconds >= EARLIEST_MILLISECONDS ? new DateTime(milliseconds) : undefined;
}

function format({ date }: DateTime, argument: Value): string {
  const pattern = checkString(argument, 2, 'FormatUniversalTime');
  if (pattern.length > LONGEST_FORMAT) throw new LuauError('DateTime format string is too long');
  return formatDate(date, pattern);
}

function toUnits({ date }: DateTime): Table {
  return Table.withFields({
    Year: date.getUTCFullYear(),
    Month: date.getUTCMonth() + 1,
    Day: date.getUTCDate(),
    Hour: date.getUTCHours(),
    Minute: date.getUTCMinutes(),
    Second: date.getUTCSeconds(),
    Millisecond: date.getUTCMilliseconds(),
  });
}
