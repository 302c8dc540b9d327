import { useComputed } from '@preact/signals';
import { ChevronDown } from 'lucide-preact';
import type { JSX } from 'preact';
import { isShowingGallery } from '../gallery/state.ts';
import { view } from '../state/session.ts';
import { Button, Tabs } from '../ui/controls.tsx';
import { Menu } from '../ui/menu.tsx';
import { goTo, offeredViews, VIEWS } from './views.ts';

export function ViewTabs(): JSX.Element {
  const open = useComputed(() => view.value.tab).value;
  const choices = offeredViews(open).map(({ tab, caption }) => [tab, caption] as const);
  return (
    <div class={`view-tabs ${isShowingGallery.value ? 'covered' : ''}`}>
      <Tabs label="Views" choices={choices} value={open} onChange={goTo} />
      <Menu label="All views" caption={<ChevronDown size={15} />}>
        {VIEWS.map(({ tab, caption, about }) => (
          <Button key={tab} onClick={() => goTo(tab)}>
            <strong>{caption}</strong>
            <small class="muted">{about}</small>
          </Button>
        ))}
      </Menu>
    </div>
  );
}
