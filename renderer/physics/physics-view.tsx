import type { JSX } from 'preact';

export function PhysicsView(): JSX.Element {
  return <div />;
}
