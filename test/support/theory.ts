/** The Alt-Pleshko mean square 2·Vc²·(1 − k/√N) with Vc = supply/(2√N), written apart from the product's formula. */
export function expectedVrms(shade, { rows = 16, shades = 8, supply }) {
  const k = 1 - (2 * (shade - 1)) / (shades - 1);
  return (supply / (2 * Math.sqrt(rows))) * Math.sqrt(2 * (1 - k / Math.sqrt(rows)));
}

/** Alt and Pleshko's RMS voltages at 1/`duty` duty and 1/`bias` bias. */
export const multiplexed = (supply, duty, bias) => ({
  on: (supply / bias) * Math.sqrt((bias ** 2 + duty - 1) / duty),
  off: (supply / bias) * Math.sqrt(((bias - 2) ** 2 + duty - 1) / duty),
});
