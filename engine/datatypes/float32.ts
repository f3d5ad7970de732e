/** The tolerance grows with the size of `a`, so that it suits large and small values. */
export function isFuzzyEqual(a: number, b: number, epsilon: number): boolean {
  return a === b || Math.abs(a - b) <= (Math.abs(a) + 1) * epsilon;
}

/** Numbers joined by `, `, each as C's `%.{digits}g` prints it. */
export function formatComponents(components: readonly number[], digits: number): string {
  return components.map((component) => formatComponent(component, digits)).join(', ');
}

function formatComponent(value: number, digits: number): string {
  if (Number.isNaN(value)) return 'nan';
  if (!Number.isFinite(value)) return value > 0 ? 'inf' : '-inf';
  if (Object.is(value, -0)) return '-0';

  const [mantissa, exponentText] = value.toExponential(digits - 1).split('e');
  const exponent = Number(exponentText);
  if (exponent >= -4 && exponent < digits) return String(Number(value.toPrecision(digits)));
  const sign = exponent < 0 ? '-' : '+';
  return `${Number(mantissa)}e${sign}${String(Math.abs(exponent)).padStart(2, '0')}`;
}
