/** Something that happens at a time. One timer can be set again and again, so a clock allocates nothing. */
export class Timer {
  declare readonly fire: () => void;
  time = Infinity;
  isSet = false;
  /** The one that fires after it. */
  next: Timer | undefined = undefined;

  constructor(fire: () => void) {
    this.fire = fire;
  }
}

/**
 * Timers in a list, by time and then in the order in which they were set, which makes every run the same. A bench has
 * only a few for each part, and the busiest are near the front, so this is quicker than a heap.
 */
export class EventQueue {
  /** Stands before the first, and never fires. */
  readonly #head = new Timer(() => {});

  get nextTime(): number {
    const first = this.#head.next;
    return first === undefined ? Infinity : first.time;
  }

  /** The search for its place starts at `earlier`, if given: a timer that is set, and for no later time. */
  schedule(timer: Timer, time: number, earlier: Timer = this.#head): void {
    if (timer.isSet) this.cancel(timer);
    timer.time = time;
    // Kept this short so that it is inlined: a time that is passed to a real call must first be allocated.
    insert(timer, earlier);
  }

  cancel(timer: Timer): void {
    if (!timer.isSet) return;
    let previous = this.#head;
    while (previous.next !== timer && previous.next !== undefined) previous = previous.next;
    previous.next = timer.next;
    timer.isSet = false;
  }

  /** Removes the first timer, if it is set for `time` or earlier. */
  takeDue(time: number): Timer | undefined {
    const first = this.#head.next;
    if (first === undefined || first.time > time) return undefined;
    this.#head.next = first.next;
    first.isSet = false;
    return first;
  }
}

function insert(timer: Timer, earlier: Timer): void {
  let previous = earlier;
  while (previous.next !== undefined && previous.next.time <= timer.time) previous = previous.next;
  timer.next = previous.next;
  timer.isSet = true;
  previous.next = timer;
}
