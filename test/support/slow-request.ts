import { connect } from "node:net";

/** A POST whose body stops after its first byte until `finish` is called. */
export async function slowRequest(port, path, body) {
  const socket = connect({ host: "127.0.0.1", port });
  const text = JSON.stringify(body);
  const answer = new Promise((resolve, reject) =>
    socket.once("data", (bytes) => resolve(String(bytes))).on("error", reject),
  );
  const head = `POST ${path} HTTP/1.1\r\nHost: localhost\r\nContent-Length: ${text.length}\r\n\r\n`;
  await new Promise((resolve) => socket.write(head + text[0], resolve));
  return { answer, finish: () => socket.write(text.slice(1)), [Symbol.dispose]: () => socket.destroy() };
}
