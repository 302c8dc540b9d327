export const LOW = 0;
export const HIGH = 1;
/** Driven, but to no known level. */
export const X = 2;
/** Not driven. */
export const Z = 3;

export const levelName = (level: number): string => (level === LOW ? 'low' : 'high');

export function hex(value: number, digits = 2): string {
  return `0x${value.toString(16).toUpperCase().padStart(digits, '0')}`;
}

/** The highest bit first. */
export function levelsText(levels: readonly number[]): string {
  return levels.reduce((text, level) => '01XZ'[level] + text, '');
}
