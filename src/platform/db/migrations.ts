import signInByLink from "../../../sql/migrations/0001_sign_in_by_link.sql" with { type: "text" };
import passwordsKeysAudit from "../../../sql/migrations/0002_passwords_keys_audit.sql" with { type: "text" };
import oidc from "../../../sql/migrations/0003_oidc.sql" with { type: "text" };
import userChanges from "../../../sql/migrations/0004_user_changes.sql" with { type: "text" };
import importDigest from "../../../sql/migrations/0005_import_digest.sql" with { type: "text" };
import signInCore from "../../../sql/migrations/0006_sign_in_core.sql" with { type: "text" };
import factorsAndProfiles from "../../../sql/migrations/0007_factors_and_profiles.sql" with { type: "text" };
import groupsAppsGate from "../../../sql/migrations/0008_groups_apps_gate.sql" with { type: "text" };
import openIdProvider from "../../../sql/migrations/0009_openid_provider.sql" with { type: "text" };
import externalIds from "../../../sql/migrations/0010_external_ids.sql" with { type: "text" };
import languages from "../../../sql/migrations/0011_languages.sql" with { type: "text" };
import feedPages from "../../../sql/migrations/0012_feed_pages.sql" with { type: "text" };
import runningCounts from "../../../sql/migrations/0013_running_counts.sql" with { type: "text" };

export interface Migration {
  name: string;
  statements: string;
}

/** Append only: a migration's version is its place in this list, and a released one is never edited. */
export const migrations: readonly Migration[] = [
  { name: "0001_sign_in_by_link", statements: signInByLink },
  { name: "0002_passwords_keys_audit", statements: passwordsKeysAudit },
  { name: "0003_oidc", statements: oidc },
  { name: "0004_user_changes", statements: userChanges },
  { name: "0005_import_digest", statements: importDigest },
  { name: "0006_sign_in_core", statements: signInCore },
  { name: "0007_factors_and_profiles", statements: factorsAndProfiles },
  { name: "0008_groups_apps_gate", statements: groupsAppsGate },
  { name: "0009_openid_provider", statements: openIdProvider },
  { name: "0010_external_ids", statements: externalIds },
  { name: "0011_languages", statements: languages },
  { name: "0012_feed_pages", statements: feedPages },
  { name: "0013_running_counts", statements: runningCounts },
];
