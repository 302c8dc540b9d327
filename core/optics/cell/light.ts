import { RADIANS_PER_DEGREE, type Cell } from './cell.ts';
import type { DirectorProfile } from './director.ts';

/** Where the light leaves the cell for the viewer, in air: degrees from the normal, and round it from the rubbing. */
export interface ViewingAngle {
  polar: number;
  azimuth: number;
}

const HEAD_ON: ViewingAngle = { polar: 0, azimuth: 0 };

/**
 * The share of the polarized light that passes the analyzer, by the extended Jones calculus: one wavelength, ideal
 * polarizers and no reflections. Each slice is a wave plate, in a frame across the ordinary ray.
 */
export function lightThrough(
  cell: Cell,
  { depths, directors: n }: Pick<DirectorProfile, 'depths' | 'directors'>,
  { polar, azimuth }: ViewingAngle = HEAD_ON,
): number {
  const { ordinaryIndex: no, extraordinaryIndex: ne } = cell;
  const [cos, sin] = [Math.cos(azimuth * RADIANS_PER_DEGREE), Math.sin(azimuth * RADIANS_PER_DEGREE)];
  // The wave vector along the plates is the same in every medium.
  const lateral = Math.sin(polar * RADIANS_PER_DEGREE);
  const ordinary = Math.sqrt(no * no - lateral * lateral);
  const birefringence = ne * ne - no * no;
  const phasePerIndex = (2 * Math.PI * cell.retardation) / (ne - no);
  // A sheet polarizer passes what is square to both the ray and its absorbing axis.
  const passedBy = (axis: number): [p: number, s: number] => {
    const angle = (axis - azimuth) * RADIANS_PER_DEGREE;
    const [p, s] = [Math.cos(angle), (Math.sin(angle) * ordinary) / no];
    return [p / Math.hypot(p, s), s / Math.hypot(p, s)];
  };

  let [pReal, sReal] = passedBy(cell.polarizer);
  let [pImaginary, sImaginary] = [0, 0];
  for (let slice = 0; slice < depths.length - 1; slice++) {
    const at = 3 * slice;
    const x = n[at] + n[at + 3];
    const y = n[at + 1] + n[at + 4];
    const length = Math.sqrt(x * x + y * y + (n[at + 2] + n[at + 5]) ** 2);
    const along = (x * cos + y * sin) / length;
    const across = (y * cos - x * sin) / length;
    const z = (n[at + 2] + n[at + 5]) / length;
    const inPlane = (along * ordinary - z * lateral) / no;
    const projection = inPlane * inPlane + across * across;
    if (projection === 0) continue;
    // The extraordinary wave lies on no²·k² + (ne² − no²)·(k·n)² = no²·ne².
    const a = no * no + birefringence * z * z;
    const b = birefringence * lateral * along * z;
    const c = (no * no + birefringence * along * along) * lateral * lateral - (no * ne) ** 2;
    const extraordinary = (Math.sqrt(b * b - a * c) - b) / a;
    const phase = phasePerIndex * (extraordinary - ordinary) * (depths[slice + 1] - depths[slice]);
    const real = (pReal * inPlane + sReal * across) / projection;
    const imaginary = (pImaginary * inPlane + sImaginary * across) / projection;
    const turnReal = Math.cos(phase) - 1;
    const turnImaginary = Math.sin(phase);
    const addReal = real * turnReal - imaginary * turnImaginary;
    const addImaginary = real * turnImaginary + imaginary * turnReal;
    pReal += addReal * inPlane;
    pImaginary += addImaginary * inPlane;
    sReal += addReal * across;
    sImaginary += addImaginary * across;
  }
  const [p, s] = passedBy(cell.analyzer);
  return (pReal * p + sReal * s) ** 2 + (pImaginary * p + sImaginary * s) ** 2;
}
