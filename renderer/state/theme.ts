import { signal } from '@preact/signals';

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
  com: string;
  seg: string;
  pixel: string;
  /** Lanes that are not on the glass. */
  other: string;
  warning: string;
  series: string[];
  overlays: string[];
}

export const CANVAS_FONT = '11px Inter, system-ui, sans-serif';
const STORAGE_KEY = 'theme';
const systemIsDark = matchMedia('(prefers-color-scheme: dark)');

function applyTheme(): Palette {
  const theme =
    (localStorage.getItem(STORAGE_KEY) ?? (systemIsDark.matches ? 'dark' : 'light')) === 'dark' ? 'dark' : 'light';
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
    com: colour('blue'),
    seg: colour('green'),
    pixel: colour('orange'),
    other: colour('violet'),
    warning: colour('warning'),
    series: ['blue', 'green', 'purple', 'gold'].map(colour),
    overlays: ['danger', 'sky', 'muted', 'violet'].map(colour),
  };
}

export const palette = signal(applyTheme());

systemIsDark.addEventListener('change', () => (palette.value = applyTheme()));

export function toggleTheme(): void {
  localStorage.setItem(STORAGE_KEY, palette.value.theme === 'dark' ? 'light' : 'dark');
  palette.value = applyTheme();
}
