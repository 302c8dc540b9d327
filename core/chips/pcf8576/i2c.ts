/** In nanoseconds. */
export const LONGEST_SPIKE = 100;

interface I2cListener {
  /** `index` counts from the address byte. Returns whether to acknowledge. */
  onByte: (byte: number, index: number) => boolean;
  /** A START or STOP cut a byte short. */
  onAbort?: () => void;
}

/** Follows an I²C bus as a receiver. SDA changing together with SCL is taken to have changed while SCL was low. */
export class I2cReceiver {
  /** Whether it is holding SDA low. */
  acknowledges = false;
  readonly #listener: I2cListener;
  #clock: boolean | undefined;
  #data = true;
  #byte = 0;
  #bits = 0;
  /** −1 between transfers. */
  #index = -1;

  constructor(listener: I2cListener) {
    this.#listener = listener;
  }

  /** Whether the next rise of SCL carries the first bit of a byte. */
  get isBetweenBytes(): boolean {
    return this.#bits === 0;
  }

  follow(clock: boolean, data: boolean): void {
    const [wasClock, wasData] = [this.#clock, this.#data];
    [this.#clock, this.#data] = [clock, data];
    if (wasClock && clock && data !== wasData) this.#condition(!data);
    else if (this.#index < 0 || clock === wasClock) return;
    else if (clock) {
      if (this.#bits++ < 8) this.#byte = (this.#byte << 1) | Number(data);
    } else if (this.#bits === 8) this.acknowledges = this.#listener.onByte(this.#byte, this.#index++);
    else if (this.#bits === 9) [this.#bits, this.#byte, this.acknowledges] = [0, 0, false];
  }

  #condition(isStart: boolean): void {
    // SCL rises once before any STOP or repeated START, which looks like a first bit.
    if (this.#index >= 0 && this.#bits > 1 && this.#bits < 9) this.#listener.onAbort?.();
    [this.#bits, this.#byte, this.#index, this.acknowledges] = [0, 0, isStart ? 0 : -1, false];
  }
}
