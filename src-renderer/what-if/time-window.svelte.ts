/** The least minutes in sight. */
const NARROWEST = 20;

/** The part of a span of time that a chart shows, and where a minute lies in it. */
export class TimeWindow {
  /** In pixels. */
  width = $state(0);
  readonly #whole: () => { from: number; to: number };
  #zoomed = $state.raw<{ from: number; span: number }>();

  constructor(whole: () => { from: number; to: number }) {
    this.#whole = whole;
  }

  get span(): number {
    const { from, to } = this.#whole();
    return Math.min(to - from, this.#zoomed?.span ?? Infinity);
  }

  /** The range in which `from` may lie. */
  get reach(): { min: number; max: number } {
    const { from, to } = this.#whole();
    return { min: from, max: Math.max(from, to - this.span) };
  }

  get from(): number {
    const { min, max } = this.reach;
    return Math.max(min, Math.min(max, this.#zoomed?.from ?? min));
  }

  set from(from: number) {
    if (this.#zoomed) this.#zoomed = { from, span: this.span };
  }

  get isZoomed(): boolean {
    return this.reach.max > this.reach.min + 1e-6;
  }

  /** A plain function, since a chart calls it for every bar. What is far out of sight is held near the edge. */
  get x(): (minute: number) => number {
    const { from, span, width } = this;
    return (minute) => Math.max(-10, Math.min(width + 10, ((minute - from) / span) * width));
  }

  minuteAt(x: number): number {
    return this.from + (x / this.width) * this.span;
  }

  /** What lies at `x` stays there. */
  zoom(factor: number, x: number): void {
    const span = Math.max(NARROWEST, this.span / factor);
    this.#zoomed = { from: this.minuteAt(x) - (x / this.width) * span, span };
    if (!this.isZoomed) this.fit();
  }

  fit(): void {
    this.#zoomed = undefined;
  }
}
