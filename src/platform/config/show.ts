import { type Settings, schema } from "./schema.ts";
import { mapSection } from "./setting.ts";

function valueAt(settings: Settings, key: string): unknown {
  return key.split(".").reduce<unknown>((node, name) => (node as Record<string, unknown>)[name], settings);
}

/** The settings nested as in the file, with secrets masked and `null` for what is not set. */
export function showSettings(settings: Settings): Record<string, unknown> {
  return mapSection(schema, (key, { options }) => {
    const value = valueAt(settings, key);
    if (value === undefined) return null;
    return options.secret ? "********" : value;
  });
}
