// Steps by hand, as rows of a command's name, whose newest target it takes, and its options.

/** Positions in the model's addresses. */
const [ADMIN, USER, GUEST] = [0, 1, 2];

/** Every run begins so, which gives its first random steps something to end. */
export const OPENING = [
  ["sign in by link", ADMIN],
  ["make an admin key with", ADMIN, { target: "admin" }],
  ["sign in by link", USER],
  ["set the groups of", USER, { groups: ["teachers"] }],
  ["make a key with", USER, { target: "marks" }],
  ["go to the gate with", USER, { to: "marks", trade: true }],
  ["authorize with", USER, { to: "marks", scope: "openid", trade: true }],
];

/** A few random runs leave some commands out. This takes each one at a moment when it has an effect. */
export const TOUR = [
  // Groups, and a rotation that ends nothing.
  ["get an app's own token", undefined, { to: "wiki" }],
  ["rotate the keys"],
  ["have the app refresh", USER],
  ["set the groups of", USER, { groups: ["office"] }],
  ["let into the marks", undefined, { groups: ["office"] }],

  // A refresh may be repeated, but only for a while.
  ["authorize with", USER, { to: "wiki", scope: "openid offline_access", trade: true }],
  ["refresh", USER],
  ["refresh again", USER],
  ["wait", undefined, { ms: 5 * 60_000 }],
  ["refresh again", USER],

  // Passwords and factors.
  ["ask for a link", USER],
  ["use", USER, { by: "code" }],
  ["set a password with", USER],
  ["add TOTP with", USER],
  ["log in with", USER],
  ["answer", USER, { factor: "recovery code" }],
  ["add a passkey with", USER],
  ["raise the session of", USER, { factor: "code" }],
  ["require a factor", undefined, { of: "admins" }],
  ["require a factor", undefined, { of: "none" }],
  ["remove a factor with", USER, { factor: "totp" }],

  // Signing out ends what the session opened.
  ["go to the gate with", USER, { to: "safe" }],
  ["bring back", USER],
  ["authorize with", USER, { to: "safe", scope: "openid offline_access" }],
  ["trade", USER],
  ["sign out", USER, { all: false }],
  ["revoke", USER],
  ["end a session", USER, { back: 3 }],

  // What admins can end.
  ["make a reset token for", USER],
  ["complete", USER],
  ["invite", GUEST, { groups: ["office"] }],
  ["accept", GUEST],
  ["make a key with", GUEST, { target: "wiki" }],
  ["make a key with", GUEST, { target: "marks" }],
  ["remove a key with", GUEST],
  ["disable", GUEST],
  ["enable", GUEST],
  ["sign in by link", GUEST],
  ["delete the account of", GUEST],
  ["promote or demote", ADMIN],
  ["sign in with", USER],
  ["take from", USER, { what: "second-factors" }],
  ["restart"],

  // An emergency, and time.
  ["sign in by link", USER],
  ["make a key with", USER, { target: "wiki" }],
  ["rotate in an emergency"],
  ["sign in by link", USER],
  ["wait long", undefined, { ms: 31 * 86_400_000 }],
  ["delete", USER],
];
