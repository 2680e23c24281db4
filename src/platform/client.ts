/** Who is asking, as far as the connection tells. */
export interface Client {
  ip: string;
  userAgent: string | null;
  /** The tag of the language that they ask for, if we have it. */
  language?: string;
  /** True when the request carries an admin's credential, which lifts the rate limits. */
  isExempt?: boolean;
  /** The session of a browser that is signed in already. Signing in again as that user keeps it. */
  browserSession?: { userId: number; sessionId: string };
}
