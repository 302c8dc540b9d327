import type { JSX } from 'preact';

export function SegmentsView(): JSX.Element {
  return <div />;
}
