// Clocks and gauges for the page.
import type { Browser, Page } from "@playwright/test";
import { appendFile, readFile } from "node:fs/promises";

/** Hands figures, in seconds and bytes, to bench/run.py. */
export async function record(figures: Record<string, unknown>): Promise<void> {
  const line = JSON.stringify(figures);
  if (process.env.HSA_FIGURES) await appendFile(process.env.HSA_FIGURES, `${line}\n`);
  else console.log(line);
}

export function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];
}

/**
 * Seconds from the event that `action` causes to the end of painting the first frame in which all
 * `selectors` match. The clock is the page's own, so Playwright's round trips do not count.
 */
export async function untilPainted(
  page: Page,
  type: "click" | "change" | "keydown",
  selectors: string[],
  action: () => Promise<void>,
): Promise<number> {
  const stopwatch = await page.evaluateHandle(
    ({ type, selectors }) => ({
      seconds: new Promise<number>((resolve) => {
        const watch = ({ timeStamp }: Event) => {
          // An urgent task posted in an animation frame is the first to run after its painting.
          const stop = () => resolve((performance.now() - timeStamp) / 1000);
          const look = () => {
            if (!selectors.every((selector) => document.querySelector(selector)))
              requestAnimationFrame(look);
            else void scheduler.postTask(stop, { priority: "user-blocking" });
          };
          requestAnimationFrame(look);
        };
        addEventListener(type, watch, { capture: true, once: true });
      }),
    }),
    { type, selectors },
  );
  await action();
  return stopwatch.evaluate(({ seconds }) => seconds);
}

/** The seconds between each two frames during `action`. */
export async function frameTimes(page: Page, action: () => Promise<void>): Promise<number[]> {
  const starts = await page.evaluateHandle(() => {
    const starts: number[] = [];
    const note = (time: number) => {
      starts.push(time / 1000);
      requestAnimationFrame(note);
    };
    requestAnimationFrame(note);
    return starts;
  });
  await action();
  const all = await starts.jsonValue();
  return all.slice(1).map((start, index) => start - all[index]);
}

interface TraceEvent {
  name: string;
  pid: number;
  tid: number;
  /** Microseconds of wall time, and of CPU time. */
  dur?: number;
  tdur?: number;
}

/** The longest main-thread task during `action`, in wall time and in CPU time. */
export async function longestTask(
  browser: Browser,
  page: Page,
  action: () => Promise<void>,
): Promise<{ wall: number; cpu: number }> {
  // The Long Tasks API is silent below 50 ms, and a trace is not.
  await browser.startTracing(page, {
    categories: ["disabled-by-default-devtools.timeline", "blink.user_timing"],
  });
  await page.evaluate(() => void performance.mark("main thread"));
  await action();
  const { traceEvents } = JSON.parse((await browser.stopTracing()).toString()) as {
    traceEvents: TraceEvent[];
  };
  const main = traceEvents.find(({ name }) => name === "main thread");
  const tasks = traceEvents.filter(
    ({ name, pid, tid }) => name === "RunTask" && pid === main?.pid && tid === main.tid,
  );
  if (!main || tasks.length === 0)
    throw new Error("The trace has no task of the page's main thread.");
  const longest = (clock: "dur" | "tdur") =>
    tasks.reduce((most, task) => Math.max(most, task[clock] ?? 0), 0) / 1e6;
  return { wall: longest("dur"), cpu: longest("tdur") };
}

/**
 * The most bytes that a renderer process has had resident, and its resident bytes of mapped files.
 * Of several, such as a spare one, the largest counts.
 */
export async function memory(browser: Browser): Promise<{ peak: number; files: number }> {
  const session = await browser.newBrowserCDPSession();
  const { processInfo } = await session.send("SystemInfo.getProcessInfo");
  const measure = async ({ id }: { id: number }) => {
    const status = await readFile(`/proc/${id}/status`, "utf8");
    const bytes = (name: string) => {
      const found = new RegExp(`^${name}:\\s*(\\d+) kB$`, "m").exec(status);
      if (!found) throw new Error(`Process ${id} reports no ${name}.`);
      return Number(found[1]) * 1024;
    };
    return { peak: bytes("VmHWM"), files: bytes("RssFile") };
  };
  const renderers = await Promise.all(
    processInfo.filter(({ type }) => type === "renderer").map(measure),
  );
  return renderers.reduce((most, next) => (next.peak > most.peak ? next : most));
}
