import { schema } from "./schema.ts";
import { flatten, variableOf } from "./setting.ts";
import { type Entry, type Findings, nearest, readTextFile } from "./source.ts";

export type Environment = Record<string, string | undefined>;

/** An empty variable counts as not set, as Compose and Kubernetes templates often leave them. */
export function readEnvironment(env: Environment, findings: Findings): Entry[] {
  const entries: Entry[] = [];
  const known = new Set(["DLC_CONFIG_FILE"]);

  for (const [key, { options }] of flatten(schema)) {
    const ownName = variableOf(key);
    for (const name of [ownName, ...(options.aliases ?? []).map(variableOf), ...(options.variables ?? [])]) {
      known.add(name);
      if (options.secret) known.add(`${name}_FILE`);
      const written = options.secret ? readSecret(env, name, findings) : env[name];
      if (written) entries.push({ key, written, where: name, isAlias: name !== ownName });
    }
  }

  // Not a fault: platforms add variables of their own, such as DLC_PORT for a Kubernetes service named "dlc".
  for (const name of Object.keys(env).filter((name) => name.startsWith("DLC_") && !known.has(name))) {
    findings.warnings.push(`${name} is not a setting and was ignored; the nearest is ${nearest(name, [...known])}.`);
  }
  return entries;
}

function readSecret(env: Environment, name: string, findings: Findings): string | undefined {
  const path = env[`${name}_FILE`];
  if (!path) return env[name];
  if (env[name]) findings.faults.push(`${name} and ${name}_FILE are both set; keep one.`);

  const label = `${name}_FILE: ${path}`;
  const secret = readTextFile(path, label, findings)?.replace(/\n+$/, "");
  if (secret === "") findings.faults.push(`${label} is empty.`);
  return secret;
}
