import { Activity, Search, X } from 'lucide-preact';
import type { JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Example } from '../../core/api/engine-api.ts';
import { containsWords } from '../../core/base/names.ts';
import { openExample, useExamples } from '../project/examples.tsx';
import { Button, IconButton } from '../ui/controls.tsx';
import { DropZone, RecentProjects } from './own-files.tsx';
import { isShowingGallery } from './state.ts';

const PURPOSES: [Example['purpose'], string][] = [
  ['read', 'See what a display showed'],
  ['debug', 'Find out why a display misbehaves'],
  ['study', 'Study gray shades and the glass'],
  ['drive', 'Try a driver chip'],
];

/** `npm run pictures` makes them from the examples. */
const PICTURES = import.meta.glob<string | undefined>('./pictures/*.webp', { eager: true, import: 'default' });

function close(): void {
  isShowingGallery.value = false;
}

/** Nobody types the raised 2 of I²C, or the × of a size. */
function mentions({ name, title, description }: Example, heading: string, filter: string): boolean {
  const text = [name, title, description, heading].join(' ');
  return containsWords(filter, text, text.normalize('NFKC').replaceAll('×', 'x'));
}

function Card({ name, title, description }: Example): JSX.Element {
  const picture = PICTURES[`./pictures/${name}.webp`];
  return (
    <li class="card" title={`${name}: ${description}`}>
      <div class="card-picture">{picture ? <img src={picture} alt="" loading="lazy" /> : <Activity size={32} />}</div>
      <Button onClick={() => openExample(name)}>
        <strong>{title}</strong>
      </Button>
      <p class="muted">{description}</p>
    </li>
  );
}

function Examples({ filter }: { filter: string }): JSX.Element {
  const examples = useExamples();
  const groups = PURPOSES.map(([purpose, heading]) => ({
    heading,
    found: examples.filter((each) => each.purpose === purpose && mentions(each, heading, filter)),
  })).filter(({ found }) => found.length > 0);
  return (
    <div class="gallery-examples" aria-busy={examples.length === 0}>
      {examples.length === 0 && <p class="muted">Reading the examples…</p>}
      {groups.map(({ heading, found }) => (
        <section key={heading} aria-label={heading}>
          <h3>{heading}</h3>
          <ul>
            {found.map((example) => (
              <Card key={example.name} {...example} />
            ))}
          </ul>
        </section>
      ))}
      {examples.length > 0 && groups.length === 0 && (
        <p class="muted" role="status">
          No example mentions "{filter.trim()}". Try a chip, a bus or a symptom, such as HD44780, I2C or flicker.
        </p>
      )}
    </div>
  );
}

/** Where work starts: a file of the user's own, a recent project or an example. */
export function Gallery(): JSX.Element {
  const [filter, setFilter] = useState('');
  const search = useRef<HTMLInputElement>(null);
  useLayoutEffect(() => search.current?.focus(), []);
  return (
    <section
      class="gallery"
      aria-label="Gallery"
      tabIndex={-1}
      data-unlisted
      onKeyDown={({ key }) => key === 'Escape' && close()}
    >
      <div class="gallery-own">
        <DropZone />
        <RecentProjects filter={filter} />
      </div>
      <div class="gallery-main">
        <header>
          <h2>Examples</h2>
          <label class="gallery-search">
            <Search size={14} />
            <input
              ref={search}
              type="text"
              aria-label="Search the examples"
              placeholder="Search for a chip, a bus or a symptom"
              spellcheck={false}
              value={filter}
              onInput={({ currentTarget }) => setFilter(currentTarget.value)}
            />
          </label>
          <span class="spacer" />
          <IconButton icon={X} label="Back to the project" keys="Esc" onClick={close} />
        </header>
        <Examples filter={filter} />
      </div>
    </section>
  );
}
