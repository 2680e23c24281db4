/** An OTLP receiver on loopback. */
export function addCollector(site) {
  const collector = { spans: [], text: "", isFrozen: false };
  const server = Bun.serve({
    hostname: "127.0.0.1",
    port: 0,
    async fetch(request) {
      if (collector.isFrozen) return new Promise(() => {});
      if (new URL(request.url).pathname !== "/v1/traces") return new Response(null, { status: 404 });
      const text = await request.text();
      collector.text += text;
      collector.spans.push(
        ...JSON.parse(text).resourceSpans.flatMap(({ scopeSpans }) => scopeSpans.flatMap(({ spans }) => spans)),
      );
      return Response.json({});
    },
  });
  site.cleanup.defer(() => void server.stop(true));
  site.configure({ "telemetry.enabled": true, "telemetry.otlp_endpoint": `http://127.0.0.1:${server.port}` });
  return collector;
}
