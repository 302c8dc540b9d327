import { signal } from '@preact/signals';
import { LANE_COLOURS, type LaneColour } from '../../core/project/lane-layout.ts';

export type Theme = 'light' | 'dark';

/** The style sheet's colours, for what is drawn on a canvas. */
export interface Palette {
  theme: Theme;
  text: string;
  muted: string;
  grid: string;
  border: string;
  surface: string;
  accent: string;
  danger: string;
  pixel: string;
  lanes: Record<LaneColour, string>;
  warning: string;
  series: string[];
  overlays: string[];
}

export const CANVAS_FONT = '11px Inter, system-ui, sans-serif';
const STORAGE_KEY = 'theme';
const systemIsDark = matchMedia('(prefers-color-scheme: dark)');

function paletteOf(theme: Theme): Palette {
  document.documentElement.dataset.theme = theme;
  const style = getComputedStyle(document.documentElement);
  const colour = (name: string): string => style.getPropertyValue(`--${name}`).trim();
  return {
    theme,
    text: colour('text'),
    muted: colour('muted'),
    grid: colour('grid'),
    border: colour('border'),
    surface: colour('surface'),
    accent: colour('accent'),
    danger: colour('danger'),
    pixel: colour('orange'),
    lanes: Object.fromEntries(LANE_COLOURS.map((name) => [name, colour(name)])) as Palette['lanes'],
    warning: colour('warning'),
    series: ['blue', 'green', 'purple', 'gold'].map(colour),
    overlays: ['danger', 'sky', 'muted', 'violet'].map(colour),
  };
}

function applyTheme(): Palette {
  const chosen = localStorage.getItem(STORAGE_KEY) ?? (systemIsDark.matches ? 'dark' : 'light');
  return paletteOf(chosen === 'dark' ? 'dark' : 'light');
}

/** Figures are for paper, so they are light whatever the window is. */
export function paperPalette(): Palette {
  const paper = paletteOf('light');
  applyTheme();
  return paper;
}

export const palette = signal(applyTheme());

systemIsDark.addEventListener('change', () => (palette.value = applyTheme()));

export function toggleTheme(): void {
  localStorage.setItem(STORAGE_KEY, palette.value.theme === 'dark' ? 'light' : 'dark');
  palette.value = applyTheme();
}
