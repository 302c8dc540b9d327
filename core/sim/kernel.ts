import { EventQueue, type Timer } from './event-queue.ts';
import type { Net, Reader } from './net.ts';

const MAX_ROUNDS_AT_ONE_TIME = 1000;

/** Thrown when nets keep changing each other with no time passing. */
export class ZeroDelayLoop extends Error {
  readonly net: Net;

  constructor(net: Net) {
    super(`${net.name} never settles.`);
    this.net = net;
  }
}

/**
 * An event-driven simulator in whole nanoseconds. At each time, every timer fires first. Then come rounds: all nets
 * take their new values together, and each part that reads any of them is updated once.
 */
export class Kernel {
  now = 0;
  round = 0;
  /** False while the starting levels settle. */
  hasStarted = false;
  /** Timers fired plus nets changed: the measure of a run's size. */
  work = 0;
  /** The times at which a replayed capture has changed a wire. */
  replayedMoments = 0;
  /** How far the host's edges may be from their true times, in ticks: a replayed capture's sample period. */
  resolution = 0;
  onContention: (net: Net) => void = () => {};
  readonly #queue = new EventQueue();
  /** The nets of this moment's rounds, in order. The array is never shortened, so that it is allocated once. */
  readonly #touched: Net[] = [];
  #touchedCount = 0;
  #lastTime = 0;
  #mostWork = 0;

  constructor(start: number) {
    this.now = start;
  }

  /** Infinity once nothing more will happen. */
  get nextTime(): number {
    return this.#queue.nextTime;
  }

  /** `earlier` is as for `EventQueue.schedule`. */
  after(delay: number, timer: Timer, earlier?: Timer): void {
    this.#queue.schedule(timer, this.now + delay, earlier);
  }

  cancel(timer: Timer): void {
    this.#queue.cancel(timer);
  }

  /** For `Net.touch`. */
  enqueue(net: Net): void {
    this.#touched[this.#touchedCount++] = net;
  }

  /** Lets every part see the starting levels. None of them is an edge. */
  start(readers: readonly Reader[]): void {
    this.#settle();
    for (const reader of readers) reader.update();
    this.#settle();
    this.hasStarted = true;
  }

  /** Handles what is due up to and including `time`, but stops early after about `budget` units of work. */
  runUntil(time: number, budget: number): void {
    const queue = this.#queue;
    const limit = this.work + budget;
    [this.#lastTime, this.#mostWork] = [time, limit];
    for (let next = queue.nextTime; next <= time && next !== Infinity && this.work < limit; next = queue.nextTime) {
      this.now = next;
      for (let timer = queue.takeDue(next); timer !== undefined; timer = queue.takeDue(next)) {
        timer.fire();
        this.work++;
      }
      this.#settle();
    }
  }

  /**
   * For a fast clock, from inside its timer: finishes this moment, and says whether nothing else is due within `delay`.
   * The clock may then `skip` there, which spares it the queue. Otherwise it must set its timer after all.
   */
  isClearFor(delay: number): boolean {
    const time = this.now + delay;
    if (time > this.#lastTime || time >= this.#queue.nextTime || this.work >= this.#mostWork) return false;
    this.#settle();
    return time < this.#queue.nextTime;
  }

  skip(delay: number): void {
    this.now += delay;
    this.work++;
  }

  #settle(): void {
    const nets = this.#touched;
    for (let first = 0, rounds = 0; first < this.#touchedCount; rounds++) {
      if (rounds === MAX_ROUNDS_AT_ONE_TIME) throw new ZeroDelayLoop(nets[first]);
      const round = ++this.round;
      // A resistor network adds its other nets to this round. What readers touch belongs to the next.
      let end = first;
      while (end < this.#touchedCount) nets[end++].resolve();
      for (let index = first; index < end; index++) nets[index].wakeReaders(round);
      while (first < end) nets[first++].endRound();
    }
    this.#touchedCount = 0;
  }
}
