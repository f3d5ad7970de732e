/** The format strings of `DateTime:FormatUniversalTime`, in English. */

const MILLISECONDS_PER_DAY = 86_400_000;

const COMPOSITES = new Map([
  ['LT', 'h:mm A'],
  ['LTS', 'h:mm:ss A'],
  ['L', 'MM/DD/YYYY'],
  ['l', 'M/D/YYYY'],
  ['LL', 'MMMM D, YYYY'],
  ['ll', 'MMM D, YYYY'],
  ['LLL', 'MMMM D, YYYY h:mm A'],
  ['lll', 'MMM D, YYYY h:mm A'],
  ['LLLL', 'dddd, MMMM D, YYYY h:mm A'],
  ['llll', 'ddd, MMM D, YYYY h:mm A'],
]);

/** Text in square brackets, or a token. */
const TOKEN = /\[([^[\]]*)\]|LTS?|YYYY|YY|([LlMDd])\2{0,3}|([Hhms])\3?|S{1,3}|[Aa]/g;

export function formatDate(date: Date, pattern: string): string {
  return pattern.replace(TOKEN, (token, literal?: string) => {
    const composite = COMPOSITES.get(token);
    return literal ?? (composite ? formatDate(date, composite) : formatToken(date, token));
  });
}

function formatToken(date: Date, token: string): string {
  const { length } = token;
  const pad = (number: number, width = length): string => String(number).padStart(width, '0');
  const word = (options: Intl.DateTimeFormatOptions): string =>
    date.toLocaleString('en-US', { ...options, timeZone: 'UTC' });
  const style = length === 4 ? 'long' : 'short';

  switch (token[0]) {
    case 'Y':
      return pad(date.getUTCFullYear()).slice(-length);
    case 'M':
      return length <= 2 ? pad(date.getUTCMonth() + 1) : word({ month: style });
    case 'D':
      return length <= 2 ? pad(date.getUTCDate()) : pad(dayOfYear(date), length === 4 ? 3 : 1);
    case 'd':
      if (length === 1) return pad(date.getUTCDay());
      return word({ weekday: style }).slice(0, length === 2 ? 2 : undefined);
    case 'H':
      return pad(date.getUTCHours());
    case 'h':
      return pad(date.getUTCHours() % 12 || 12);
    case 'm':
      return pad(date.getUTCMinutes());
    case 's':
      return pad(date.getUTCSeconds());
    case 'S':
      return pad(date.getUTCMilliseconds(), 3).slice(0, length);
    default: {
      const half = date.getUTCHours() < 12 ? 'AM' : 'PM';
      return token === 'A' ? half : half.toLowerCase();
    }
  }
}

function dayOfYear(date: Date): number {
  const sinceNewYear = date.getTime() - Date.UTC(date.getUTCFullYear(), 0, 1);
  return Math.floor(sinceNewYear / MILLISECONDS_PER_DAY) + 1;
}
