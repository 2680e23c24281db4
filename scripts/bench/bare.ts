// The least that a Bun server can do: no header is read, and none is set.
Bun.serve({ hostname: "127.0.0.1", port: Number(process.env.PORT), fetch: () => new Response("ok") });
