import { createRequire } from "node:module";
import type { SingleBar } from "cli-progress";

/** A step that ends sooner shows nothing. */
const QUIET_MS = 1000;
/** How often a log file gets a line. */
const LOG_EVERY_MS = 10_000;

/** Shows how far a slow step has come: a bar on a terminal, and a line now and then in a log. */
export class ProgressDisplay {
  private step: string | undefined;
  private shownAt = 0;
  private bar: SingleBar | undefined;

  constructor(private readonly stream: NodeJS.WriteStream) {}

  update(step: string, done: number, total: number): void {
    const now = performance.now();
    if (step !== this.step || done >= total) {
      this.clear();
      [this.step, this.shownAt] = [step, now];
    }
    const percent = Math.floor((100 * done) / total);
    if (this.bar) this.bar.update(percent);
    else if (this.stream.isTTY && now - this.shownAt > QUIET_MS) this.startBar(step, percent);
    else if (now - this.shownAt > LOG_EVERY_MS) {
      this.stream.write(`${step}: ${percent}%\n`);
      this.shownAt = now;
    }
  }

  clear(): void {
    this.bar?.stop();
    this.bar = undefined;
  }

  private startBar(step: string, percent: number): void {
    const { SingleBar }: typeof import("cli-progress") = createRequire(import.meta.url)("cli-progress");
    this.bar = new SingleBar({ stream: this.stream, format: `${step} [{bar}] {percentage}%`, clearOnComplete: true });
    this.bar.start(100, percent);
  }
}
