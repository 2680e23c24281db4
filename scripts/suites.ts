import { join } from "node:path";
import { startInfrastructure, tempFolder } from "../test/support/infrastructure.ts";

export interface Count {
  passed: number;
  failed: number;
}

/** Runs a suite's command, given the file to report to, and counts from that report. */
export interface Suite {
  command(report: string): string[];
  count(report: string): Count;
}

export function bunTests(args: string[]): Suite {
  // As a flag, because the preload's default reaches only the first file.
  const runner = [process.execPath, "test", "--timeout=120000"];
  return {
    command: (report) => [...runner, "--reporter=junit", `--reporter-outfile=${report}`, ...args],
    count(report) {
      const total = (name: string): number =>
        Number(new RegExp(`<testsuites [^>]*\\b${name}="(\\d+)"`).exec(report)?.[1] ?? 0);
      // A skipped test fails the run, unless a filter by name has left it out.
      const failed = total("failures") + (args.includes("-t") ? 0 : total("skipped"));
      return { passed: total("tests") - total("failures") - total("skipped"), failed };
    },
  };
}

interface Feature {
  elements: { steps: { result: { status: string } }[] }[];
}

export function scenarios(args: string[]): Suite {
  const cucumber = [process.execPath, "--bun", "cucumber-js", "--config", "features/cucumber.json"];
  return {
    command: (report) => [...cucumber, "--format", `"json":"${report}"`, ...args],
    // A scenario passes only if every step ran and passed; Cucumber itself lets a skipped one go.
    count(report) {
      const all = (JSON.parse(report || "[]") as Feature[]).flatMap(({ elements }) => elements);
      const passed = all.filter(({ steps }) => steps.every(({ result }) => result.status === "passed")).length;
      return { passed, failed: all.length - passed };
    },
  };
}

async function runAll(suites: Suite[]): Promise<Count> {
  await using infrastructure = await startInfrastructure();
  using reports = tempFolder();
  const env = { ...process.env, ...infrastructure.env };
  const total = { passed: 0, failed: 0 };
  const interrupted = new AbortController();
  for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => interrupted.abort());

  for (const [index, suite] of suites.entries()) {
    if (interrupted.signal.aborted) break;
    const report = join(reports.path, String(index));
    const options = { env, signal: interrupted.signal, stdout: "inherit", stderr: "inherit" } as const;
    const exitCode = await Bun.spawn(suite.command(report), options).exited;
    const { passed, failed } = suite.count(
      await Bun.file(report)
        .text()
        .catch(() => ""),
    );
    total.passed += passed;
    // A suite that crashed, or found nothing to run, has failed even if no test has.
    total.failed += Math.max(failed, exitCode !== 0 || passed === 0 ? 1 : 0);
  }
  return total;
}

export async function runSuites(suites: Suite[]): Promise<never> {
  const { passed, failed } = await runAll(suites);
  console.log(`\n${passed} passed, ${failed} failed`);
  process.exit(failed > 0 ? 1 : 0);
}
