#!/usr/bin/env bun
import { Command, InvalidArgumentError } from "commander";
import { type Flags, sourcesOf } from "./commands/sources.ts";
import { port } from "./platform/config/values.ts";
import { messageOf } from "./platform/errors.ts";
import { readVersion } from "./platform/version.ts";

function parsePort(text: string): number {
  try {
    return port(text);
  } catch (error) {
    throw new InvalidArgumentError(`It ${messageOf(error)}.`);
  }
}

const program = new Command("dance-lessons-coach")
  .description("A self-hosted sign-in service.")
  .version(readVersion().version)
  .option("--config <file>", "settings file (default: DLC_CONFIG_FILE, or config.yaml if there is one)")
  .option("--host <address>", "address to listen on")
  .option("--port <number>", "port to listen on")
  .option("--tls-cert <file>", "certificate in PEM format; serves HTTPS")
  .option("--tls-key <file>", "its private key")
  .configureHelp({ showGlobalOptions: true });

const sources = () => sourcesOf(program.opts<Flags>());

// Each command loads only what it needs, so that `healthcheck` stays quick and `serve` small.
program
  .command("serve", { isDefault: true })
  .description("migrate, then serve (the default)")
  .allowExcessArguments()
  .action(async (_options, { args: [unknown] }: Command) => {
    if (unknown) program.error(`error: unknown command '${unknown}'; see --help`);
    await (await import("./commands/serve.ts")).serve(sources());
  });

program
  .command("dev")
  .description("serve on loopback, with a mail catcher unless Mailpit answers")
  .option("--inbox-port <number>", "port of the inbox page", parsePort, 8025)
  .action(async ({ inboxPort }) => (await import("./commands/dev.ts")).dev(sources(), inboxPort));

program
  .command("migrate")
  .description("bring the database up to date, and exit")
  .action(async () => (await import("./commands/migrate.ts")).migrateOnly(sources()));

program
  .command("config")
  .description("work with the settings")
  .command("check")
  .description("print the settings in force as JSON, secrets masked; connects to nothing")
  .action(async () => (await import("./commands/config-check.ts")).checkConfig(sources()));

program
  .command("healthcheck")
  .description("exit 0 if the service on this host is ready")
  .action(async () => (await import("./commands/healthcheck.ts")).healthcheck(sources()));

try {
  await program.parseAsync();
  process.exit(0);
} catch (error) {
  console.error(messageOf(error));
  process.exit(1);
}
