import { expect, test } from "bun:test";
import { cpSync, existsSync, mkdirSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { apiAt, outcome } from "../support/api.ts";
import { addCollector } from "../support/collector.ts";
import { makeOrdinaryFolder, ORDINARY_USER } from "../support/debian-postgres.ts";
import { startDev } from "../support/dev.ts";
import { eventually } from "../support/eventually.ts";
import { smtpAddress, tempFolder } from "../support/infrastructure.ts";
import { addProvider, signInThrough } from "../support/oidc.ts";
import { reservePort } from "../support/ports.ts";
import { ROOT, spawn, startProcess } from "../support/process.ts";
import { findProgram } from "../support/programs.ts";
import { createSite } from "../support/site.ts";

const LONG_MS = 600_000;

async function run(command, cwd, env) {
  const result = await spawn(command, { cwd, env }).finished();
  if (result.exitCode !== 0) throw new Error(`${command.join(" ")}: ${result.stdout}${result.stderr}`);
  return result.stdout.trim();
}

test(
  "the slim binary, built from what the Dockerfile copies, serves everything alone in an empty folder",
  async () => {
    await using site = createSite();
    const binary = join(site.folder, "dance-lessons-coach");
    {
      // Gone before the binary runs, so that it can reach nothing of its source.
      using source = tempFolder();
      const dockerfile = await Bun.file(join(ROOT, "Dockerfile")).text();
      const copied = [...dockerfile.matchAll(/^COPY (?!--)(.+) \S+$/gm)].flatMap(([, paths]) => paths.split(" "));
      for (const path of copied) cpSync(join(ROOT, path), join(source.path, path), { recursive: true });
      for (const [, args] of dockerfile.matchAll(/^RUN bun (.+)$/gm))
        await run([process.execPath, ...args.split(" ")], source.path, { ...process.env, COMMIT: "c0ffee1" });
      cpSync(join(source.path, "dist/dance-lessons-coach"), binary);
    }
    const env = { PATH: "/nowhere" };
    const alone = await spawn([binary, "--port", String(reservePort())], {
      cwd: dirname(binary),
      env: { ...env, DLC_CONFIG_FILE: "/dev/null" },
    }).finished();
    expect(alone).toMatchObject({ exitCode: 1, stderr: expect.stringContaining("Set DLC_DATABASE_URL") });

    const hash = await Bun.password.hash("the old password", { algorithm: "bcrypt", cost: 4 });
    await Bun.write(join(site.folder, "users.csv"), `id,username,password_hash\n7,ann,${hash}\n`);
    await run([binary, "users", "import", "users.csv"], site.folder, env);
    await addProvider(site, "school");
    const collector = addCollector(site);
    const app = await startProcess(site, { program: [binary], env });

    const { token, cookies } = await app.signIn(site.email);
    expect([
      await app.validate(token),
      outcome(await app.logIn("ann", "the old password")),
      outcome(await signInThrough(app, "school")),
    ]).toEqual(["200", "200", "200"]);
    for (const path of [
      "/account",
      "/assets/style.css",
      "/assets/inter.woff2",
      "/assets/en.ftl",
      "/swagger",
      "/swagger/json",
      "/swagger/ui.js",
      "/swagger/ui.css",
      "/metrics",
    ]) {
      expect((await app.ok(`GET ${path}`, { cookies })).text.length).toBeGreaterThan(300);
    }
    expect((await app.ok("GET /api/version")).body).toMatchObject({
      commit: "c0ffee1",
      build_date: expect.stringMatching(/^2\d{3}-/),
    });
    expect(await run([binary, "healthcheck", "--port", String(app.port)], site.folder, env)).toBe("ready");
    expect([await app.stop(), collector.spans.length > 0]).toEqual([0, true]);
    expect(
      JSON.parse(
        await run([binary, "config", "check"], site.folder, { NODE_ENV: "production", DLC_CONFIG_FILE: "/dev/null" }),
      ).config.hot_reload,
    ).toBe(false);
  },
  LONG_MS,
);

test(
  "with only the full binary, an ordinary user serves, exports and backs up, though the first starts are killed",
  async () => {
    await using site = createSite();
    const folder = makeOrdinaryFolder(join(site.folder, "empty"));
    const binary = join(folder, "dance-lessons-coach");
    await run([process.execPath, "scripts/build.ts", binary], ROOT);
    const env = {
      PATH: "/nowhere",
      DLC_AUTH_EMAIL_SMTP_HOST: smtpAddress().host,
      DLC_AUTH_EMAIL_SMTP_PORT: String(smtpAddress().port),
    };
    const start = (...args) => site.cleanup.use(spawn([binary, ...args], { cwd: folder, env, ...ORDINARY_USER }));
    const serve = (port = reservePort()) => ({ ...start("--port", String(port)), port });
    const home = join(folder, ".data/postgres");

    // With a database in the settings, nothing is unpacked.
    expect((await start("migrate", "--config", site.file).finished()).exitCode).toBe(0);
    expect(readdirSync(folder)).toEqual(["dance-lessons-coach"]);

    // One start dies while it unpacks, and the next while initdb runs.
    for (const stage of ["programs.partial", "cluster.new"]) {
      const doomed = serve();
      await eventually(() => readdirSync(home).some((name) => name.startsWith(stage)), 60_000);
      await doomed.stop("SIGKILL");
    }

    const rivals = [serve(), serve()];
    const loser = await Promise.race(rivals.map((rival) => rival.finished().then(() => rival)));
    expect(loser.text()).toContain("is in use by another instance");
    const service = rivals.find((rival) => rival !== loser);
    // A command that comes too early waits for the service's Postgres.
    expect(await start("users", "export").finished()).toMatchObject({ exitCode: 0, stderr: "" });
    await service.waitFor(/"msg":"listening"/);
    const app = apiAt(`http://localhost:${service.port}`, site.mailbox);
    const { token } = await app.signIn(site.email);

    expect((await start("users", "export").finished()).stdout).toContain(site.email);
    expect((await start("backup", "out").finished()).stdout).toStartWith("Backed up 1 user ");
    expect([await app.validate(token), await service.stop()]).toEqual(["200", 0]);
    expect(existsSync(join(home, "cluster/postmaster.pid"))).toBe(false);
    expect(readdirSync(home).filter((name) => name.startsWith("programs"))).toEqual([
      expect.stringMatching(/^programs-18\./),
    ]);
  },
  LONG_MS,
);

const SOURCES = {
  async tarball(folder, env) {
    await run([findProgram("npm"), "pack", "--pack-destination", folder], ROOT, env);
    return join(
      folder,
      readdirSync(folder).find((name) => name.endsWith(".tgz")),
    );
  },
  // Of the files as they are now, committed or not.
  async "git URL"(folder, env) {
    const git = (...args) =>
      run(
        [
          findProgram("git"),
          "-c",
          "user.name=test",
          "-c",
          "user.email=test@example.com",
          `--git-dir=${folder}/repo.git`,
          ...args,
        ],
        ROOT,
        env,
      );
    await git("init", "--bare", "--quiet");
    await git(`--work-tree=${ROOT}`, "add", "--all");
    await git(`--work-tree=${ROOT}`, "commit", "--quiet", "--message=test");
    return `git+file://${folder}/repo.git`;
  },
};

test.each(Object.keys(SOURCES))(
  "with only Node, npm installs the %s and `npx dance-lessons-coach dev` signs a user in",
  async (source) => {
    using folder = tempFolder();
    const project = join(folder.path, "project");
    mkdirSync(project);
    // npm's own settings stay, but not what `bun run` has added, nor any folder of the repository.
    const inherited = Object.entries(process.env).filter(
      ([name]) => !/^(npm_(?!config_registry)|NODE$|DLC_|BUN_)/.test(name),
    );
    const PATH = [dirname(findProgram("npm")), dirname(findProgram("git")), "/bin"].join(":");
    const env = { ...Object.fromEntries(inherited), PATH };

    await run(
      [
        findProgram("npm"),
        "install",
        "--no-audit",
        "--no-fund",
        "--prefix",
        project,
        await SOURCES[source](folder.path, env),
      ],
      project,
      env,
    );
    await using dev = await startDev(project, {
      env,
      command: [join(dirname(findProgram("npm")), "npx"), "--no-install", "dance-lessons-coach"],
    });
    expect(await dev.validate((await dev.signIn("ann@example.com")).token)).toBe("200");

    await dev.stop();
    await eventually(() => !existsSync(join(dev.data, "cluster/postmaster.pid")));
  },
  LONG_MS,
);

test("compose.yaml is valid, and publishes only on loopback", async () => {
  const profiles = ["app", "dragonfly", "keycloak"].flatMap((name) => ["--profile", name]);
  const { services } = Bun.YAML.parse(await run([findProgram("docker-compose"), ...profiles, "config"], ROOT));
  expect(Object.keys(services).sort()).toEqual(["app", "dragonfly", "keycloak", "mailpit", "postgres"]);
  for (const { ports } of Object.values(services))
    for (const port of ports) expect(JSON.stringify(port)).toContain("127.0.0.1");
});
