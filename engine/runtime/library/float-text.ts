// C's %f, %e and %g for finite numbers from zero up. JavaScript's own methods round an exact half
// up where C rounds it to even, and stop at 1e21, so those cases go through exact arithmetic.

export function toFixed(size: number, decimals: number): string {
  // A half in decimal is also a half in binary, at the same number of places.
  const scaled = size * 2 ** decimals;
  const mayBeHalf = scaled - Math.floor(scaled) === 0.5;
  if (size < 1e21 && !mayBeHalf && decimals <= 100) return size.toFixed(decimals);
  const digits = String(scaleExactly(size, decimals)).padStart(decimals + 1, '0');
  return decimals === 0 ? digits : `${digits.slice(0, -decimals)}.${digits.slice(-decimals)}`;
}

export function toExponential(size: number, decimals: number): string {
  let exponent = Number(size.toExponential(100).split('e')[1]);
  let digits = String(scaleExactly(size, decimals - exponent)).padStart(decimals + 1, '0');
  if (digits.length > decimals + 1) {
    digits = digits.slice(0, -1);
    exponent++;
  }
  const mantissa = decimals === 0 ? digits : `${digits[0]}.${digits.slice(1)}`;
  return `${mantissa}e${exponent < 0 ? '-' : '+'}${String(Math.abs(exponent)).padStart(2, '0')}`;
}

export function toGeneral(size: number, precision: number, keepsZeros: boolean): string {
  const significant = Math.max(precision, 1);
  const [mantissa, exponentText] = toExponential(size, significant - 1).split('e');
  const exponent = Number(exponentText);
  const isFixed = exponent >= -4 && exponent < significant;
  const digits = isFixed ? toFixed(size, significant - 1 - exponent) : mantissa;
  const trimmed = keepsZeros || !digits.includes('.') ? digits : digits.replace(/\.?0*$/, '');
  return isFixed ? trimmed : `${trimmed}e${exponentText}`;
}

/** The number times a power of ten, rounded to the nearest whole, a half to the even one. */
function scaleExactly(size: number, powerOfTen: number): bigint {
  let whole = size;
  let denominator = 1n;
  for (; !Number.isInteger(whole); whole *= 2 ** 16) denominator <<= 16n;
  let numerator = BigInt(whole);
  if (powerOfTen >= 0) numerator *= 10n ** BigInt(powerOfTen);
  else denominator *= 10n ** BigInt(-powerOfTen);

  const quotient = numerator / denominator;
  const excess = 2n * (numerator % denominator) - denominator;
  return excess > 0n || (excess === 0n && quotient % 2n === 1n) ? quotient + 1n : quotient;
}
