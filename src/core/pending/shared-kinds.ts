// Each feature names its own kinds of pending credential. These two are here because a change to an account voids them by name.
export const INVITATION = "invitation";
export const CHALLENGE = "challenge";
