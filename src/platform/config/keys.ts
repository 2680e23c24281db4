import { schema } from "./schema.ts";
import { Group, type Section, Setting } from "./setting.ts";

/** The members of the group at a key. */
export type NamesIn = (groupKey: string, group: Group) => string[];

/** An object in the schema's shape, with what `valueFor` gives for each setting. */
export function mapSchema(
  namesIn: NamesIn,
  valueFor: (key: string, setting: Setting) => unknown,
): Record<string, unknown> {
  function mapSection(section: Section, prefix: string): Record<string, unknown> {
    const entries = Object.entries(section).map(([name, node]) => {
      const key = prefix + name;
      if (node instanceof Setting) return [name, valueFor(key, node)];
      if (!(node instanceof Group)) return [name, mapSection(node, `${key}.`)];
      return [
        name,
        mapSection(Object.fromEntries(namesIn(key, node).map((member) => [member, node.member])), `${key}.`),
      ];
    });
    return Object.fromEntries(entries);
  }
  return mapSection(schema, "");
}

/** Every setting by its dotted key. By default a group has one member, named by its placeholder. */
export function listSettings(namesIn: NamesIn = (_, group) => [group.naming.placeholder]): Map<string, Setting> {
  const settings = new Map<string, Setting>();
  mapSchema(namesIn, (key, setting) => settings.set(key, setting));
  return settings;
}

export function listGroups(): Map<string, Group> {
  const groups = new Map<string, Group>();
  listSettings((key, group) => {
    groups.set(key, group);
    return [];
  });
  return groups;
}

/** The members that these keys mention. */
export function namesAmong(keys: string[]): NamesIn {
  return (groupKey) => {
    const inside = keys.filter((key) => key.startsWith(`${groupKey}.`));
    return [...new Set(inside.map((key) => key.slice(groupKey.length + 1).split(".")[0] ?? ""))];
  };
}

export function variableOf(key: string): string {
  return `DLC_${key.toUpperCase().replace(/\W+/g, "_")}`;
}
