import { DEFAULT_DRIVE } from '../../addressing/drive.ts';
import { generate } from '../../addressing/generate.ts';
import { readerOf } from '../../capture/memory-run.ts';
import { drawImage } from '../../image/shade-image.ts';
import type { Reading, ReadingSetup } from '../../optics/readings.ts';
import { networkOf } from '../network.ts';
import { solveRc } from '../rc-panel.ts';
import { excitationOf, type Excitation } from '../steps.ts';
import type { Cause, CauseSettings } from './causes.ts';

/**
 * Each cause as a number that is 0 where it is absent and acts about linearly: shares of the supply and of the meter's
 * resistance, the meter's time constant in row times, and volts. Loading also has a `threshold`, in volts on the pixel.
 */
export type Strengths = Partial<Record<Cause | 'threshold', number>>;

/** What a meter would read across a pixel whose whole column shows its shade. */
export class MeterModel {
  readonly #settings: CauseSettings;
  readonly #rowSeconds: number;
  /** Each shade's waveform at a supply of 1 V, with its RMS through the lags asked for so far. */
  readonly #shades = new Map<number, { excitation: Excitation; filtered: Map<number, number> }>();

  constructor(readings: readonly Reading[], setup: ReadingSetup, settings: CauseSettings) {
    this.#settings = settings;
    this.#rowSeconds = 1 / (settings.frameHz * setup.rows);
    const drive = { ...DEFAULT_DRIVE, ...setup, cols: 1, supply: 1, frameHz: settings.frameHz };
    for (const shade of new Set(readings.map((reading) => reading.shade))) {
      const capture = generate(
        drive,
        drawImage(drive, () => shade),
      );
      const glass = capture.glass && { ...capture.glass, com: capture.glass.com.slice(0, 1) };
      this.#shades.set(shade, {
        excitation: excitationOf(readerOf({ ...capture, glass }), capture),
        filtered: new Map(),
      });
    }
  }

  read({ shade, supply }: Reading, strengths: Strengths): number {
    const {
      potentiometer = 0,
      source = 0,
      bandwidth = 0,
      drop = 0,
      loading = 0,
      threshold = 0,
      offset = 0,
    } = strengths;
    // No meter has a negative lag, but a fit must be free to say that the readings want one.
    const perVolt =
      bandwidth < 0 ? 2 * this.#rms(shade, 0) - this.#rms(shade, -bandwidth) : this.#rms(shade, bandwidth);
    const unloaded = ((supply - drop) * (1 - potentiometer) * perVolt) / (1 + source);
    // The solution of V = unloaded / (1 + loading · max(0, 1 − threshold / V)).
    return unloaded - (loading / (1 + loading)) * Math.max(0, unloaded - threshold) + offset;
  }

  /** A strength and its standard error in the cause's own unit, with a share as a fraction. */
  inUnits(cause: Cause, strength: number, error: number): { value: number; error: number } {
    if (cause === 'bandwidth') {
      const hertz = 1 / (2 * Math.PI * strength * this.#rowSeconds);
      return { value: hertz, error: Math.abs((hertz * error) / strength) };
    }
    const scale = cause === 'source' ? this.#settings.meterOhms : 1;
    return { value: strength * scale, error: error * scale };
  }

  #rms(shade: number, lag: number): number {
    const known = this.#shades.get(shade);
    if (!known) throw new RangeError(`There is no reading of shade ${shade}.`);
    // A single pole is a panel of one pixel.
    const volts =
      known.filtered.get(lag) ??
      solveRc(known.excitation, networkOf({ rowDriverOhms: lag * this.#rowSeconds, pixelFarads: 1 })).vrms[0];
    known.filtered.set(lag, volts);
    return volts;
  }
}
