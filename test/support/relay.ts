import { once } from "node:events";
import { connect, createServer } from "node:net";

/** A TCP relay on loopback that can play a server that is down, frozen or hanging up. */
export async function startRelay({ host, port }) {
  const sockets = new Set();
  const listeners = new Set();
  const unsent = new Map();
  let mode = "up";

  function track(socket) {
    sockets.add(socket);
    socket.setNoDelay(true);
    return socket.on("error", () => socket.destroy()).on("close", () => sockets.delete(socket));
  }

  const server = createServer((client) => {
    track(client);
    if (mode === "down") return client.destroy();
    if (mode === "frozen") return;
    const upstream = track(connect({ host, port }));
    client.on("data", (bytes) => {
      if (/listen "/i.test(bytes.toString("latin1"))) listeners.add(upstream);
      if (mode === "up") upstream.write(bytes);
      else unsent.set(upstream, [...(unsent.get(upstream) ?? []), bytes]);
    });
    upstream.on("data", (bytes) => mode === "up" && client.write(bytes));
    client.on("close", () => mode !== "frozen" && upstream.destroy());
    upstream.on("close", () => mode !== "frozen" && client.end());
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));

  const relay = {
    port: server.address().port,
    /** Silences the connections that have sent LISTEN, as a pooler would. False if there are none yet. */
    muteNotifications() {
      for (const upstream of listeners) upstream.removeAllListeners("data");
      return listeners.size > 0;
    },
    /** Thaws as a stopped server does: what was sent to it meanwhile is carried out after all. */
    async deliverLate() {
      const open = [...unsent].filter(([upstream]) => upstream.writable);
      await Promise.all(open.map(([upstream, chunks]) => once(upstream.end(Buffer.concat(chunks)), "close")));
      relay.set("up");
    },
    hangUp() {
      for (const socket of sockets) socket.destroy();
    },
    /** "up", "down" (accepts, then closes) or "frozen" (accepts, then says nothing). */
    set(next) {
      mode = next;
      if (next !== "frozen") relay.hangUp();
    },
    [Symbol.dispose]() {
      relay.hangUp();
      server.close();
    },
  };
  return relay;
}
