import { betterAuth } from "better-auth";
import { getMigrations } from "better-auth/db/migration";
import { magicLink } from "better-auth/plugins";
import { createTransport } from "nodemailer";
import { Pool } from "pg";

const { PORT, DATABASE_URL, SMTP_PORT } = process.env;
const transport = createTransport({
  pool: true,
  maxConnections: 10,
  maxMessages: Infinity,
  host: "127.0.0.1",
  port: Number(SMTP_PORT),
});

const options = {
  baseURL: `http://127.0.0.1:${PORT}`,
  secret: crypto.randomUUID(),
  database: new Pool({ connectionString: DATABASE_URL, max: 10 }),
  // An hour, so that no cookie falls out of the cache during a run.
  session: { cookieCache: { enabled: true, maxAge: 3600 } },
  rateLimit: { enabled: false },
  telemetry: { enabled: false },
  plugins: [
    magicLink({
      async sendMagicLink({ email, url }) {
        await transport.sendMail({
          from: "peer@bench.test",
          to: email,
          subject: "Sign in",
          text: url,
          html: `<a href="${url}">Sign in</a>`,
        });
      },
    }),
  ],
};

await (await getMigrations(options)).runMigrations();
Bun.serve({ hostname: "127.0.0.1", port: Number(PORT), fetch: betterAuth(options).handler });
