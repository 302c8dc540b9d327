/** Something that happens at a time. One timer can be set again and again, so a clock allocates nothing. */
export class Timer {
  readonly fire: () => void;
  time = 0;
  /** Breaks ties in the order of scheduling, which makes every run the same. */
  order = 0;
  /** The place in the queue, or −1. */
  slot = -1;

  constructor(fire: () => void) {
    this.fire = fire;
  }
}

function isEarlier(a: Timer, b: Timer): boolean {
  return a.time < b.time || (a.time === b.time && a.order < b.order);
}

/** A binary heap in which each timer knows its place, so that it can be moved or cancelled. */
export class EventQueue {
  readonly #heap: Timer[] = [];
  #scheduled = 0;

  get nextTime(): number {
    return this.#heap.length > 0 ? this.#heap[0].time : Infinity;
  }

  schedule(timer: Timer, time: number): void {
    timer.time = time;
    timer.order = this.#scheduled++;
    this.#place(timer, timer.slot < 0 ? this.#heap.push(timer) - 1 : timer.slot);
  }

  cancel(timer: Timer): void {
    const { slot } = timer;
    const last = slot < 0 ? undefined : this.#heap.pop();
    timer.slot = -1;
    if (last && last !== timer) this.#place(last, slot);
  }

  take(): Timer {
    const first = this.#heap[0];
    this.cancel(first);
    return first;
  }

  #place(timer: Timer, from: number): void {
    const heap = this.#heap;
    let slot = from;
    while (slot > 0 && isEarlier(timer, heap[(slot - 1) >> 1])) slot = this.#move((slot - 1) >> 1, slot);
    for (let child = 2 * slot + 1; child < heap.length; child = 2 * slot + 1) {
      if (child + 1 < heap.length && isEarlier(heap[child + 1], heap[child])) child++;
      if (!isEarlier(heap[child], timer)) break;
      slot = this.#move(child, slot);
    }
    heap[slot] = timer;
    timer.slot = slot;
  }

  #move(from: number, to: number): number {
    this.#heap[to] = this.#heap[from];
    this.#heap[to].slot = to;
    return from;
  }
}
