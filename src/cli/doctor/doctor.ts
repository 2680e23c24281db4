import type { Check } from "../../core/health/check.ts";
import { systemClock } from "../../platform/clock.ts";
import type { Sources } from "../../platform/config/load.ts";
import { parseEmailAddress } from "../../platform/email-address.ts";
import { parseFields } from "../../platform/errors.ts";
import { examine } from "./examine.ts";

const LABEL_WIDTH = 9;

function linesOf({ subject, notes, findings }: Check): string[] {
  const line = (label: string, text: string): string => label.padEnd(LABEL_WIDTH) + text;
  return [
    ...notes.map((note) => line("ok", `${subject}: ${note}`)),
    ...findings.flatMap(({ isFatal, problem, remedy }) => [
      line(isFatal ? "FATAL" : "WARNING", `${subject}: ${problem}`),
      ...(remedy ? [line("", remedy)] : []),
    ]),
  ];
}

const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;

/** Prints every check, and fails if a finding is fatal. */
export async function doctor(sources: Sources, typedAddress: string | undefined): Promise<void> {
  const { "--mail-to": mailTo } = parseFields({
    "--mail-to": () => (typedAddress === undefined ? undefined : parseEmailAddress(typedAddress)),
  });
  const checks = await examine(sources, { mailTo, clock: systemClock });
  console.log(`${checks.flatMap(linesOf).join("\n")}\n`);

  const findings = checks.flatMap((check) => check.findings);
  const fatalCount = findings.filter(({ isFatal }) => isFatal).length;
  const summary = `Found ${counted(fatalCount, "fatal problem")} and ${counted(findings.length - fatalCount, "warning")}.`;
  if (fatalCount > 0) throw new Error(summary);
  console.log(findings.length > 0 ? summary : "Found nothing wrong.");
}
