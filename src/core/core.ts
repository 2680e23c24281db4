import { cleanupJob } from "../platform/db/cleanup.ts";
import type { Platform } from "../platform/platform.ts";
import { openAccountCache } from "./accounts/account-cache.ts";
import { type Accounts, createAccounts } from "./accounts/accounts.ts";
import { mergeGroupSizesJob } from "./accounts/groups.ts";
import { createUserManager, type UserManager } from "./accounts/manage-users.ts";
import { createNotices } from "./accounts/notices.ts";
import { type ApiKeyChecker, createApiKeyChecker } from "./api-keys/check-key.ts";
import { type ApiKeyManager, createApiKeyManager } from "./api-keys/manage-keys.ts";
import { type Apps, followApps } from "./apps/apps.ts";
import { type AppManager, createAppManager } from "./apps/manage-apps.ts";
import { type Audit, createAudit } from "./audit/audit.ts";
import { tallySignInsJob } from "./audit/count-sign-ins.ts";
import { removeOldEvents } from "./audit/statements.ts";
import { sendWebhooks } from "./audit/webhooks.ts";
import { scheduleReencryption } from "./encryption/change-key.ts";
import { createFactors } from "./factors/factors.ts";
import { createFactorManager, type FactorManager } from "./factors/manage-factors.ts";
import { createPasskeys, type Passkeys } from "./factors/passkeys.ts";
import { createTotp, type Totp } from "./factors/totp.ts";
import { createInvitations, type Invitations } from "./invitations/invitations.ts";
import { createKeyEditing } from "./keys/edit-keys.ts";
import { scheduleKeyRotation } from "./keys/key-jobs.ts";
import { followKeyring, type Keyring } from "./keys/keyring.ts";
import { createKeyManager, type KeyManager } from "./keys/manage-keys.ts";
import { createHasher } from "./passwords/hasher.ts";
import { createMasterPassword, type MasterPassword } from "./passwords/master-password.ts";
import { createPasswords, type Passwords } from "./passwords/passwords.ts";
import { createPasswordResets, type PasswordResets } from "./passwords/resets.ts";
import { createPendingCredentials, type PendingCredentials } from "./pending/pending-credentials.ts";
import { createReloading, type ReloadSettings } from "./reload-settings.ts";
import { createTokenChecker, type TokenChecker } from "./sessions/check-token.ts";
import { followRevocations, type Revocations } from "./sessions/revocations.ts";
import { createSessions, type Sessions } from "./sessions/sessions.ts";
import { createAdmission } from "./sign-in/admit.ts";
import { createSignInLinks, type SignInLinks } from "./sign-in/links.ts";
import type { SignInMethod } from "./sign-in/proof.ts";
import { createSecondStep, type SecondStep } from "./sign-in/second-step.ts";
import { type AddSignInMethod, createSignIn } from "./sign-in/sign-in.ts";
import { createTracking } from "./sign-in/track.ts";

/** The services that plugins and commands share. None of them knows HTTP. */
export interface Core {
  audit: Audit;
  pending: PendingCredentials;
  keyring: Keyring;
  keys: KeyManager;
  revocations: Revocations;
  tokens: TokenChecker;
  sessions: Sessions;
  accounts: Accounts;
  users: UserManager;
  addSignInMethod: AddSignInMethod;
  secondStep: SecondStep;
  totp: Totp;
  passkeys: Passkeys;
  factors: FactorManager;
  invitations: Invitations;
  apps: Apps;
  appManager: AppManager;
  apiKeys: ApiKeyManager;
  apiKeyChecker: ApiKeyChecker;
  links: SignInLinks;
  passwords: Passwords;
  resets: PasswordResets;
  masterPassword: MasterPassword;
  reloadSettings: ReloadSettings;
}

/** Loads what each instance keeps in memory, and changes nothing in the database. */
export async function openCore(platform: Platform): Promise<Core> {
  const [keyring, revocations, cache, apps] = await Promise.all([
    followKeyring(platform),
    followRevocations(platform),
    openAccountCache(platform),
    followApps(platform),
  ]);
  const audit = createAudit(platform.clock);
  const keepMs = (): number => platform.settings().audit.retention.ms;
  platform.jobs.add(cleanupJob(platform, { what: "old audit events", remove: removeOldEvents, keepMs }));
  platform.jobs.add(tallySignInsJob(platform));
  platform.jobs.add(mergeGroupSizesJob(platform.db));

  sendWebhooks(platform);
  scheduleReencryption(platform, audit);

  const pending = createPendingCredentials(platform);
  const editKeys = createKeyEditing(platform, { audit, keyring, pending });
  const keys = createKeyManager(platform, { keyring, editKeys });
  scheduleKeyRotation(platform, { keyring, keys, editKeys });

  const sessions = createSessions(platform, { audit, keyring, revocations });
  const notices = createNotices(platform);
  const accounts = createAccounts(platform, { audit, cache, pending, sessions, notices });
  const hasher = createHasher();

  const totp = createTotp(platform, { pending, notices });
  const passkeys = createPasskeys(platform, { keyring, pending });
  const factors = createFactors(platform, { audit, cache, notices, pending, sessions, totp, passkeys });
  const factorManager = createFactorManager(platform, { audit, accounts, notices, sessions, factors, totp, passkeys });

  const methods = new Map<string, SignInMethod>();
  const admission = createAdmission(platform, { audit, accounts, pending, sessions }, methods);
  const track = createTracking(platform, audit);

  return {
    audit,
    pending,
    keyring,
    keys,
    revocations,
    sessions,
    accounts,
    tokens: createTokenChecker(platform, { keyring, revocations }),
    users: createUserManager(platform, {
      audit,
      accounts,
      cache,
      pending,
      sessions,
      notices,
      removeFactors: factorManager.removeAll,
    }),
    addSignInMethod: createSignIn(platform, { accounts, pending, sessions, admission, track }, methods),
    secondStep: createSecondStep(platform, { accounts, pending, sessions, factors, admission, track }),
    totp,
    passkeys,
    factors: factorManager,
    invitations: createInvitations(platform, { audit, accounts, pending }),
    apps,
    appManager: createAppManager(platform, { audit, apps, revocations }),
    apiKeys: createApiKeyManager(platform, { audit, accounts, apps, keyring, notices, revocations }),
    apiKeyChecker: createApiKeyChecker(platform, { accounts, keyring, revocations }),
    links: createSignInLinks(platform, { audit, accounts, pending }),
    passwords: createPasswords(platform, { audit, accounts, notices, hasher }),
    resets: createPasswordResets(platform, { audit, accounts, notices, pending, sessions, factors, hasher }),
    masterPassword: createMasterPassword(platform, { audit, accounts, sessions, hasher }),
    reloadSettings: createReloading(platform, { audit, editKeys }),
  };
}
