import { statSync, unwatchFile, watch, watchFile } from "node:fs";
import { dirname } from "node:path";

// Long enough for most writers that pause half-way, and with a poll still within 2 seconds.
const SETTLE_MS = 600;
const POLL_MS = 300;

/** Follows links, so a swapped one counts as a change. */
export function versionOf(path: string): string {
  try {
    const { ino, size, mtimeMs, ctimeMs } = statSync(path);
    return [ino, size, mtimeMs, ctimeMs].join();
  } catch {
    return "missing";
  }
}

/** Calls back once the file has changed and then been left alone for a moment. Returns the function that stops it. */
export function watchForChange(path: string, knownVersion: string, onChange: () => void): () => void {
  let handled = knownVersion;
  let timer: Timer | undefined;

  function check(): void {
    const seen = versionOf(path);
    if (timer || seen === handled) return;
    timer = setTimeout(() => {
      timer = undefined;
      if (versionOf(path) !== seen) return check();
      handled = seen;
      onChange();
    }, SETTLE_MS);
  }

  // The folder, and whatever name is reported: editors rename another file over ours, and Kubernetes swaps a link beside it.
  const watcher = tryWatch(dirname(path), check);
  // For what the folder is never told: a link to elsewhere, a file mounted into a container, a network drive.
  watchFile(path, { interval: POLL_MS, persistent: false }, check);

  check();

  return () => {
    watcher?.close();
    unwatchFile(path, check);
    clearTimeout(timer);
  };
}

/** The system may have run out of watches. Polling then does the work alone. */
function tryWatch(folder: string, onEvent: () => void): { close(): void } | undefined {
  try {
    return watch(folder, { persistent: false }, onEvent).on("error", () => undefined);
  } catch {
    return undefined;
  }
}
