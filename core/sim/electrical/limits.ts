/** Volts from ground, or a place between a part's own supply rails: a share of the way up, plus some volts. */
export type Voltage = number | { share: number; plus: number };

export const ofSupply = (share: number): Voltage => ({ share, plus: 0 });
export const vddPlus = (plus: number): Voltage => ({ share: 1, plus });
export const vssPlus = (plus: number): Voltage => ({ share: 0, plus });

/** The usual rating of an input with protection diodes. */
export const beyondRails = (volts: number): readonly [Voltage, Voltage] => [vssPlus(-volts), vddPlus(volts)];

/** A data sheet's DC characteristics and absolute maximum ratings. A pin can override those of its part. */
export interface Electrical {
  /** An input is low up to `vil`, and high from `vih`. */
  vil: Voltage;
  vih: Voltage;
  /** What an output gives a CMOS input, where that is not the part's rail. */
  vol?: Voltage;
  voh?: Voltage;
  /** The absolute maximum ratings of an input, and of the supply. */
  inputRating: readonly [Voltage, Voltage];
  supplyRating?: readonly [number, number];
  /** The limits that no data sheet at hand gives. Findings say so. */
  assumed?: readonly ('thresholds' | 'inputRating')[];
}

export const CMOS_THRESHOLDS = { vil: ofSupply(0.3), vih: ofSupply(0.7) } as const;
export const TTL_THRESHOLDS = { vil: 0.8, vih: 2 } as const;

/** For a part whose input levels no data sheet at hand gives. An input is rated `overshoot` volts beyond the rails. */
export function assumedLevels(
  thresholds: Pick<Electrical, 'vil' | 'vih'>,
  overshoot: number,
  supplyRating?: Electrical['supplyRating'],
): Electrical {
  return { ...thresholds, inputRating: beyondRails(overshoot), supplyRating, assumed: ['thresholds', 'inputRating'] };
}

/** For a part that has no data sheet. */
export const GENERIC_CMOS = assumedLevels(CMOS_THRESHOLDS, 0.5);

/** Shares of a supply land a hair off the voltage that they are meant to meet. */
export const ROUNDING_VOLTS = 1e-9;

export function assumptionNote({ assumed }: Electrical, figure: 'thresholds' | 'inputRating'): string {
  return assumed?.includes(figure) ? ' That limit is assumed, and was not checked against a data sheet.' : '';
}
