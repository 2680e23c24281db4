import { AsyncLocalStorage } from "node:async_hooks";
import { listSettings, mapSchema, type NamesIn } from "./keys.ts";
import type { LoadedSettings } from "./load.ts";
import { fileOf, loadSettings, SettingsError, type SettingsFile, type Sources } from "./load.ts";
import type { CurrentSettings, Settings } from "./schema.ts";
import { masked, namesOf, valueAt } from "./show.ts";
import { versionOf, watchForChange } from "./watch-file.ts";

/** Secrets are masked. */
export interface Change {
  key: string;
  from: unknown;
  to: unknown;
}

export interface Reload {
  applied: Change[];
  restartRequired: Change[];
  warnings: string[];
}

export interface LiveSettings {
  /** Inside `holdStill`, those in force when that began. */
  current: CurrentSettings;
  latest: CurrentSettings;
  /** The latest settings, with the file and the warnings of the last load. */
  lastLoad(): LoadedSettings;
  /** Calls back when the file has changed since it was first read. Returns the function that stops it. */
  watch(onChange: () => void): () => void;
  /** Runs one request, which thus never sees part of a reload. */
  holdStill<Result>(work: () => Promise<Result>): Promise<Result>;
  /** Reads every source again and swaps the live keys in at once. Throws `SettingsError` and changes nothing on any fault. */
  reload(): Reload;
}

/** Valid YAML, but more likely a save in progress. Applying it would put defaults, such as open sign-up, back. */
function looksHalfWritten({ text, entries }: SettingsFile, before: SettingsFile): boolean {
  if (text.trim() === "") return before.text.trim() !== "";
  if (text.endsWith("\n") || !before.text.endsWith("\n")) return false;
  const lostItsEnd =
    entries.length < before.entries.length && entries.every(({ key }, index) => key === before.entries[index]?.key);
  return lostItsEnd || (before.text.startsWith(text) && before.text.slice(text.length).trim() !== "");
}

export function liveSettings(sources: Sources): LiveSettings {
  const firstVersion = versionOf(fileOf(sources));
  let loaded = loadSettings(sources);
  let { settings } = loaded;
  const held = new AsyncLocalStorage<{ settings?: Settings }>();

  function reload(): Reload {
    // Once there has been a file, its absence is a fault and not a wish for the defaults.
    const next = loadSettings({ ...sources, file: loaded.file?.path ?? sources.file });
    if (next.file && loaded.file && looksHalfWritten(next.file, loaded.file)) {
      throw new SettingsError([
        `${next.file.path} is empty or cut short. If that is meant, end it with a comment line.`,
      ]);
    }
    const result: Reload = { applied: [], restartRequired: [], warnings: next.warnings };
    const inEither: NamesIn = (...group) => [...namesOf(settings)(...group), ...namesOf(next.settings)(...group)];
    for (const [key, setting] of listSettings(inEither)) {
      const [from, to] = [valueAt(settings, key), valueAt(next.settings, key)];
      const changes = setting.options.isLive ? result.applied : result.restartRequired;
      if (!Bun.deepEquals(from, to)) changes.push({ key, from: masked(from, setting), to: masked(to, setting) });
    }

    const sourceOf = (isLive: boolean | undefined): Settings => (isLive ? next.settings : settings);
    const names: NamesIn = (key, group) => namesOf(sourceOf(group.naming.isLive))(key, group);
    settings = mapSchema(names, (key, { options }) => valueAt(sourceOf(options.isLive), key)) as Settings;
    loaded = next;
    // The request that asked for this goes on to act on it.
    delete held.getStore()?.settings;
    return result;
  }

  return {
    current: () => held.getStore()?.settings ?? settings,
    latest: () => settings,
    lastLoad: () => ({ ...loaded, settings }),
    watch: (onChange) => watchForChange(fileOf(sources), firstVersion, onChange),
    reload,
    holdStill(work) {
      // Let go at the end, because timers that a request started inherit its store.
      const hold: { settings?: Settings } = { settings };
      return held.run(hold, work).finally(() => {
        hold.settings = undefined;
      });
    },
  };
}
