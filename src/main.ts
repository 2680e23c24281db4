#!/usr/bin/env bun
import { Command, InvalidArgumentError, Option } from "commander";
import { type Flags, sourcesOf } from "./cli/sources.ts";
import { FIELDS, type Field, lettersOf } from "./cli/transfer/fields.ts";
import { FORMATS, SOURCE_NAMES } from "./cli/transfer/formats.ts";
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

function parseEncoding(name: string): string {
  try {
    return new TextDecoder(name as Bun.Encoding).encoding;
  } catch {
    throw new InvalidArgumentError("It must be a name such as utf-8, windows-1251 or shift_jis.");
  }
}

function addMapping(text: string, earlier: [string, Field][] = []): [string, Field][] {
  const [, column, name] = /^(.+)=\s*(\w+)$/.exec(text) ?? [];
  const field = FIELDS.find((each) => each === name);
  if (!column || !field)
    throw new InvalidArgumentError(`It must be COLUMN=FIELD, where the field is one of ${FIELDS.join(", ")}.`);
  const rival = earlier.find(([other, meaning]) => lettersOf(other) === lettersOf(column) && meaning !== field);
  if (rival) throw new InvalidArgumentError(`That column is mapped to ${rival[1]} already. Copy it to use it twice.`);
  return [...earlier, [column, field]];
}

const addColumn = (column: string, earlier: string[] = []): string[] => [...earlier, column];

const { version, commit, build_date } = readVersion();
const program = new Command("dance-lessons-coach")
  .description("A self-hosted sign-in service.")
  .version(`${version} (commit ${commit}, ${build_date})`)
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
    await (await import("./cli/serve.ts")).serve(sources());
  });

program
  .command("dev")
  .description("serve on loopback, with a mail catcher unless Mailpit answers")
  .option("--inbox-port <number>", "port of the inbox page", parsePort, 8025)
  .action(async ({ inboxPort }) => (await import("./cli/dev.ts")).dev(sources(), inboxPort));

program
  .command("migrate")
  .description("bring the database up to date, and exit")
  .action(async () => (await import("./cli/migrate.ts")).migrateOnly(sources()));

program
  .command("config")
  .description("work with the settings")
  .command("check")
  .description("print the settings in force as JSON, secrets masked; connects to nothing")
  .action(async () => (await import("./cli/config-check.ts")).checkConfig(sources()));

program
  .command("healthcheck")
  .description("exit 0 if the service on this host is ready")
  .action(async () => (await import("./cli/healthcheck.ts")).healthcheck(sources()));

program
  .command("doctor")
  .description("check the settings and all that they point at, and say what to do; exit 1 if a finding is fatal")
  .option("--mail-to <address>", "also send a trial mail, and show the mail server's answer")
  .action(async ({ mailTo }) => (await import("./cli/doctor/doctor.ts")).doctor(sources(), mailTo));

program
  .command("admin <address>")
  .description("make that account an enabled admin, creating it if need be, and print a link that signs it in")
  .option(
    "--reset-second-factors",
    "also remove its passkeys, authenticator app and recovery codes, and end its sessions",
  )
  .action(async (address, options) => (await import("./cli/admin.ts")).makeAdmin(sources(), address, options));

program
  .command("backup <file>")
  .description("write the whole database to one file, also while the service runs")
  .action(async (file) => (await import("./cli/backup/commands.ts")).backUp(sources(), file));

program
  .command("restore <file>")
  .description("load a backup into an empty database or schema, and migrate it; all or nothing")
  .action(async (file) => (await import("./cli/backup/commands.ts")).restore(sources(), file));

const users = program.command("users").description("move users in and out");
const format = (byDefault: string): Option => new Option("--format <name>", `by default ${byDefault}`).choices(FORMATS);

users
  .command("import <files...>")
  .description("add the users of another service's export, or of any table; all or none")
  .option("--dry-run", "check the file against the database, and store nothing")
  .addOption(
    new Option("--from <program>", "what wrote the file; by default told from the content").choices(SOURCE_NAMES),
  )
  .option("--map <column=field>", "say what a column means, as in is_superuser=is_admin; may be repeated", addMapping)
  .option("--ignore <column>", "pass over a column; may be repeated", addColumn)
  .option("--firebase-hash-config <file>", "the password hash parameters, as the Firebase console shows them")
  .option("--trust-addresses", "take every address as proven, whatever the file says")
  .option("--names-as-handles", "give users their names as handles, for apps that know them by name")
  .option("--drop-unknown-hashes", "import without a password those whose hash we cannot verify")
  .option("--drop-second-factors", "import those whose second factor we cannot carry over, without it")
  .option("--encoding <name>", "of a file that is neither UTF-8 nor UTF-16", parseEncoding)
  .addOption(format("told from the content"))
  .action(async (files, flags) => (await import("./cli/users.ts")).importFiles(sources(), files, flags));

users
  .command("export [file]")
  .description("write all users, with their password hashes, to a file or standard output")
  .addOption(format("that of the file's ending, or csv"))
  .action(async (file, flags) => (await import("./cli/users.ts")).exportFile(sources(), file, flags));

try {
  await program.parseAsync();
  process.exit(0);
} catch (error) {
  console.error(messageOf(error));
  process.exit(1);
}
