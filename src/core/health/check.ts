import type { Finding } from "../../platform/finding.ts";

/** What was learnt about one part of the service's surroundings. It never holds a secret. */
export interface Check {
  subject: string;
  /** Facts that need no action, in full sentences. */
  notes: string[];
  findings: Finding[];
}

export const passed = (subject: string, ...notes: string[]): Check => ({ subject, notes, findings: [] });
export const found = (subject: string, ...findings: Finding[]): Check => ({ subject, notes: [], findings });
