import { defaultKeymap, indentWithTab } from '@codemirror/commands';
import { yaml } from '@codemirror/lang-yaml';
import { HighlightStyle, syntaxHighlighting } from '@codemirror/language';
import { StateEffect, StateField, type Text } from '@codemirror/state';
import {
  Decoration,
  EditorView,
  highlightActiveLineGutter,
  keymap,
  lineNumbers,
  WidgetType,
  type DecorationSet,
} from '@codemirror/view';
import { tags } from '@lezer/highlight';
import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';

export interface Fault {
  line: number;
  message: string;
}

/** Keystrokes closer together than this are undone together. */
const PAUSE_MS = 800;

class FaultNote extends WidgetType {
  readonly #message: string;

  constructor(message: string) {
    super();
    this.#message = message;
  }

  toDOM(): HTMLElement {
    return Object.assign(document.createElement('div'), {
      className: 'fault-note',
      role: 'alert',
      textContent: this.#message,
    });
  }
}

const showFault = StateEffect.define<Fault | undefined>();

function faultMarks(text: Text, fault: Fault | undefined): DecorationSet {
  if (!fault) return Decoration.none;
  const { from, to } = text.line(Math.min(fault.line, text.lines));
  return Decoration.set([
    Decoration.line({ class: 'faulty' }).range(from),
    Decoration.widget({ widget: new FaultNote(fault.message), block: true, side: 1 }).range(to),
  ]);
}

const faultField = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(marks, { effects, changes, newDoc }) {
    const effect = effects.find((candidate) => candidate.is(showFault));
    return effect ? faultMarks(newDoc, effect.value) : marks.map(changes);
  },
  provide: (field) => EditorView.decorations.from(field),
});

const LOOK = [
  syntaxHighlighting(
    HighlightStyle.define([
      { tag: tags.propertyName, color: 'var(--blue)' },
      { tag: tags.string, color: 'var(--green)' },
      { tag: [tags.comment, tags.punctuation], color: 'var(--muted)' },
    ]),
  ),
  EditorView.theme({
    '&': { height: '100%' },
    '&.cm-focused': { outline: 'none' },
    '.cm-scroller': { font: '12px/18px ui-monospace, "DejaVu Sans Mono", monospace', scrollbarWidth: 'thin' },
    '.cm-content': { caretColor: 'var(--text)', paddingBottom: '90px' },
    '.cm-line': { paddingLeft: 'calc(6px + 6ch)', textIndent: '-6ch' },
    '.cm-gutters': { color: 'var(--muted)', background: 'var(--chrome)', borderColor: 'var(--border)' },
    '.cm-activeLineGutter': { color: 'var(--text)', background: 'var(--hover)' },
    '.faulty': { background: 'color-mix(in srgb, var(--danger) 14%, transparent)' },
    '.fault-note': {
      padding: '3px 8px',
      borderLeft: '3px solid var(--danger)',
      color: 'var(--danger)',
      font: '12px/1.4 Inter, sans-serif',
    },
  }),
];

interface EditorProps {
  text: string;
  fault: Fault | undefined;
  /** A line to go to, whenever this object changes. */
  goTo: { line: number } | undefined;
  onEdit: (text: string, gesture: object) => void;
}

/** The project's own undo covers the text, so the editor keeps no history. Escape, then Tab, leaves it. */
export function Editor({ text, fault, goTo, onEdit }: EditorProps): JSX.Element {
  const host = useRef<HTMLDivElement>(null);
  const view = useRef<EditorView | undefined>(undefined);
  const latest = useRef(onEdit);
  latest.current = onEdit;
  useLayoutEffect(() => {
    // In a shadow root the editor adopts its style sheets, where in the page it would need an inline one.
    const root = host.current?.attachShadow({ mode: 'open' });
    let burst = { at: 0 };
    const listener = EditorView.updateListener.of(({ docChanged, state, transactions }) => {
      if (!docChanged || transactions.some((transaction) => transaction.isUserEvent('external'))) return;
      if (Date.now() - burst.at > PAUSE_MS) burst = { at: 0 };
      burst.at = Date.now();
      latest.current(state.doc.toString(), burst);
    });
    const label = EditorView.contentAttributes.of({ 'aria-label': "The bench's text", tabindex: '0' });
    const extensions = [
      lineNumbers(),
      highlightActiveLineGutter(),
      EditorView.lineWrapping,
      keymap.of([...defaultKeymap, indentWithTab]),
      yaml(),
      faultField,
      // Leaves room under the caret for a fault's note.
      EditorView.scrollMargins.of(() => ({ bottom: 72 })),
      LOOK,
      listener,
      label,
    ];
    view.current = new EditorView({ parent: root, root, extensions });
    return () => view.current?.destroy();
  }, []);
  useLayoutEffect(() => {
    const old = view.current?.state.doc.toString() ?? text;
    if (old === text) return;
    // Replacing only what differs keeps the caret and the scroll where they were.
    let from = 0;
    let tail = 0;
    while (from < old.length && old[from] === text[from]) from++;
    while (tail < Math.min(old.length, text.length) - from && old.at(-1 - tail) === text.at(-1 - tail)) tail++;
    view.current?.dispatch({
      changes: { from, to: old.length - tail, insert: text.slice(from, text.length - tail) },
      userEvent: 'external',
    });
  }, [text]);
  useLayoutEffect(() => view.current?.dispatch({ effects: showFault.of(fault) }), [fault]);
  useLayoutEffect(() => {
    const lines = view.current?.state.doc;
    if (!goTo || !lines) return;
    view.current?.dispatch({
      selection: { anchor: lines.line(Math.min(goTo.line, lines.lines)).to },
      scrollIntoView: true,
    });
    view.current?.focus();
  }, [goTo]);
  return <div ref={host} class="editor" />;
}
