import type { JSX } from 'preact';

export function StudyView(): JSX.Element {
  return <div />;
}
