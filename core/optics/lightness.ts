/** CIE 1976 L*, from 0 to 100, of a transmission that is 1 for white. */
export function lightness(transmission: number): number {
  return transmission > (6 / 29) ** 3 ? 116 * Math.cbrt(transmission) - 16 : transmission * (29 / 3) ** 3;
}
