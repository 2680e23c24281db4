import { parseIpRange } from "../ip-address.ts";
import { appsSchema } from "./app-schema.ts";
import { authSchema } from "./auth-schema.ts";
import { brandingSchema } from "./branding-schema.ts";
import { rateLimitSchema } from "./rate-limit-schema.ts";
import { list, optional, type Section, setting, type ValuesOf } from "./setting.ts";
import * as is from "./values.ts";
import { webhooksSchema } from "./webhook-schema.ts";

export const DEFAULT_MAX_ITEMS = 10_000;
const SAMPLERS = ["always_on", "always_off", "traceidratio"] as const;

/** The one list of settings. Types, defaults, variables, `config check` and docs/reference/settings.md all come from it. */
export const schema = {
  server: {
    host: setting(is.host, "127.0.0.1", { doc: "Address to listen on." }),
    port: setting(is.port, "8080", { doc: "Port to listen on." }),
    public_url: setting(is.origin, "http://localhost:8080", {
      doc: "Where people reach the service; every link starts with it. The default follows `server.port`, and is https with TLS.",
      aliases: ["auth.magic_link.base_url"],
    }),
    tls_cert: optional(is.text, { doc: "PEM file with the certificate and its chain; serves HTTPS." }),
    tls_key: optional(is.text, { doc: "PEM file with its private key." }),
    trusted_proxies: list(parseIpRange, {
      doc: "Addresses or CIDR ranges whose `X-Forwarded-For` or `X-Real-IP` is believed.",
    }),
    allowed_origins: list(is.origin, { doc: "Origins that may call the API from a browser and be a `return_to`." }),
    drain_delay: setting(is.duration("0", "1h"), "0s", {
      doc: "How long `/api/ready` shows 503 at shutdown before the port closes, so that a load balancer can notice.",
    }),
    shutdown_timeout: setting(is.duration("0", "1h"), "30s", {
      doc: "How long a shutdown waits for requests and mail under way.",
    }),
  },
  data_dir: setting(is.text, ".data", { doc: "Folder for the embedded Postgres and generated secrets." }),
  database: {
    url: optional(is.postgresUrl, {
      doc: "Postgres 15 or later. With neither this nor `database.host`, the embedded Postgres runs.",
      secret: true,
    }),
    host: optional(is.postgresHost, {
      doc: "Instead of the URL: a host, several with commas, or the folder of a Unix socket. This key and the next five override their part of a URL.",
    }),
    port: optional(is.port, { doc: "5432 unless set here or in the URL." }),
    user: optional(is.text, { doc: "Role to connect as." }),
    password: optional(is.text, { doc: "That role's password.", secret: true }),
    name: optional(is.text, { doc: "Database name." }),
    ssl_mode: optional(is.oneOf("disable", "allow", "prefer", "require", "verify-ca", "verify-full"), {
      doc: "`disable`, `allow`, `prefer`, `require`, `verify-ca` or `verify-full`. `prefer` unless set here, in the URL or in `PGSSLMODE`.",
    }),
    schema: setting(is.schemaName, "public", { doc: "Schema for the tables; created if missing." }),
    pooler: setting(is.boolean, "false", { doc: "Set it behind PgBouncer in transaction mode." }),
    max_connections: setting(is.integer(1, 1000), "10", { doc: "Size of the pool. One more connection listens." }),
    timeout: setting(is.duration("50ms", "10m"), "5s", {
      doc: "Deadline for a query or transaction, connecting included.",
    }),
  },
  logging: {
    level: setting(is.oneOf("trace", "debug", "info", "warn", "error"), "info", {
      doc: "`trace`, `debug`, `info`, `warn` or `error`.",
      isLive: true,
    }),
    json: setting(is.boolean, "true", { doc: "One JSON object a line. The default is `false` on a terminal." }),
    output: setting(is.text, "stdout", { doc: "`stdout`, `stderr`, or a file to append to." }),
  },
  api: {
    v2_enabled: setting(is.boolean, "false", { doc: "Serve `/api/v2`.", isLive: true }),
  },
  config: {
    hot_reload: setting(is.boolean, "true", {
      doc: "Watch the settings file. The default is `false` with `NODE_ENV=production`.",
    }),
  },
  branding: brandingSchema,
  auth: authSchema,
  apps: appsSchema,
  oauth: {
    client_metadata_hosts: list(is.hostAndPort, {
      doc: "Hosts whose https URLs may be a `client_id`, as MCP clients use. Add the port if it is not 443.",
      isLive: true,
    }),
  },
  webhooks: webhooksSchema,
  rate_limiting: rateLimitSchema,
  cache: {
    in_memory: {
      enabled: setting(is.boolean, "true", { doc: "Remember verified tokens and user records." }),
      default_ttl: setting(is.interval, "5m", { doc: "Longest life of an entry." }),
      cleanup_interval: setting(is.interval, "10m", { doc: "How often expired entries are dropped." }),
      max_items: setting(is.integer(1, 10_000_000), String(DEFAULT_MAX_ITEMS), {
        doc: "Most entries of each kind; the least recently used goes first.",
      }),
      max_visitors: optional(is.integer(1, 10_000_000), {
        doc: "Most visitors of apps to remember. If unset, it is 200,000, but a `max_items` under 10,000 or over 200,000 applies instead.",
      }),
    },
    redis: {
      enabled: setting(is.boolean, "false", {
        doc: "Share rate limits and user records through any Redis-compatible server that is not in cluster mode.",
      }),
      host: setting(is.host, "localhost", { doc: "Its host." }),
      port: setting(is.port, "6379", { doc: "Its port." }),
      username: optional(is.text, { doc: "The ACL user to log in as, if not `default`." }),
      password: optional(is.text, { doc: "That user's password.", secret: true }),
      database: setting(is.integer(0, 9999), "0", { doc: "Database number." }),
      tls: setting(is.boolean, "false", { doc: "Connect with TLS, and check the certificate." }),
      default_ttl: setting(is.interval, "5m", { doc: "Life of a user record there." }),
      pool_size: optional(is.integer(0, 1_000_000), { doc: "Accepted, and has no effect." }),
      use_dragonfly: optional(is.boolean, { doc: "Accepted, and has no effect." }),
      prefix: setting(is.text, "dlc:", { doc: "Start of every cache key." }),
    },
  },
  telemetry: {
    enabled: setting(is.boolean, "false", { doc: "Send OpenTelemetry traces." }),
    otlp_endpoint: setting(is.httpUrl, "http://localhost:4318", { doc: "A collector that takes OTLP over HTTP." }),
    service_name: setting(is.text, "dance-lessons-coach", { doc: "The traces' `service.name`." }),
    sampler: {
      type: setting(
        is.oneOf(...SAMPLERS, ...SAMPLERS.map((name) => `parentbased_${name}` as const)),
        "parentbased_always_on",
        {
          doc: "`always_on`, `always_off` or `traceidratio`, each also with `parentbased_` before it.",
          isLive: true,
        },
      ),
      ratio: setting(is.decimal(0, 1), "1.0", { doc: "Share of traces kept by `traceidratio`.", isLive: true }),
    },
  },
  metrics: {
    token: optional(is.text, {
      doc: "Bearer token for `/metrics`. Without one, only the private network may read it.",
      secret: true,
    }),
  },
  audit: {
    retention: setting(is.interval, "90d", { doc: "How long audit events are kept." }),
  },
} satisfies Section;

export type Settings = ValuesOf<typeof schema>;

/** The settings in force. Call it at each use rather than keep a value. */
export type CurrentSettings = () => Settings;
