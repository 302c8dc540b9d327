import type { ComponentChildren, JSX } from 'preact';
import { Tabs, type ChoiceProps } from './controls.tsx';
import { SidePane } from './side-pane.tsx';

/** Tabbed tables under a view's plots. */
export function Dock<Page extends string>({
  children,
  ...tabs
}: ChoiceProps<Page> & { children: ComponentChildren }): JSX.Element {
  return (
    <SidePane name="tables" side="bottom" initial="clamp(218px, 30vh, 320px)" min={90}>
      <div class="toolbar dock-tabs">
        <Tabs {...tabs} />
      </div>
      {children}
    </SidePane>
  );
}
