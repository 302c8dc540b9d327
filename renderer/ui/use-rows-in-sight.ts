import type { RefObject } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { useSize } from './use-size.ts';

const SPARE_ROWS = 6;

interface RowsInSight {
  /** For the element that scrolls. */
  scroller: { ref: RefObject<HTMLDivElement | null>; onScroll: () => void };
  first: number;
  end: number;
}

/** Which of a long list's equal rows have to exist. */
export function useRowsInSight(count: number, rowHeight: number): RowsInSight {
  const ref = useRef<HTMLDivElement>(null);
  const [top, setTop] = useState(0);
  const fitting = Math.ceil(useSize(ref).height / rowHeight) + 2 * SPARE_ROWS;
  const first = Math.max(0, Math.min(Math.floor(top / rowHeight) - SPARE_ROWS, count - fitting));
  return {
    scroller: { ref, onScroll: () => setTop(ref.current?.scrollTop ?? 0) },
    first,
    end: Math.min(count, first + fitting),
  };
}
