/** The formats that we write. `--format` names one for a file that we read, too. */
export const FORMATS = ["csv", "json", "jsonl"] as const;

/** The programs whose exports we know, for `--from`. `table` is any other list of users. */
export const SOURCE_NAMES = [
  "supabase",
  "auth0",
  "clerk",
  "firebase",
  "keycloak",
  "django",
  "authelia",
  "htpasswd",
  "wordpress",
  "better-auth",
  "table",
] as const;

export type Format = (typeof FORMATS)[number];
export type SourceName = (typeof SOURCE_NAMES)[number];
