export interface Sink extends Disposable {
  port: number;
  /** Call before asking for the mail. */
  tokenFor(address: string): Promise<string>;
}

interface Conversation {
  text: string;
  to: string;
  isInData: boolean;
}

/** Just enough SMTP to take a link. A full server would use more of the machine than the services being measured. */
export function startSink(): Sink {
  const waiting = new Map<string, (token: string) => void>();

  function answer(conversation: Conversation, unit: string): string {
    if (conversation.isInData) {
      conversation.isInData = false;
      waiting.get(conversation.to)?.(/token=(?:3D)?(\w+)/.exec(unit.replaceAll("=\r\n", ""))?.[1] ?? "");
      waiting.delete(conversation.to);
      return "250 taken";
    }
    if (unit.startsWith("RCPT")) conversation.to = /<(.*)>/.exec(unit)?.[1] ?? "";
    conversation.isInData = unit === "DATA";
    return conversation.isInData ? "354 go on" : unit.startsWith("EHLO") ? "250-sink\r\n250 PIPELINING" : "250 ok";
  }

  const server = Bun.listen<Conversation>({
    hostname: "127.0.0.1",
    port: 0,
    socket: {
      open(socket) {
        socket.data = { text: "", to: "", isInData: false };
        socket.write("220 sink\r\n");
      },
      data(socket, bytes) {
        const conversation = socket.data;
        conversation.text += bytes.toString("latin1");
        for (;;) {
          const ending = conversation.isInData ? "\r\n.\r\n" : "\r\n";
          const end = conversation.text.indexOf(ending);
          if (end < 0) return;
          const unit = conversation.text.slice(0, end);
          conversation.text = conversation.text.slice(end + ending.length);
          socket.write(`${answer(conversation, unit)}\r\n`);
        }
      },
    },
  });

  return {
    port: server.port,
    tokenFor: (address) => new Promise((resolve) => waiting.set(address, resolve)),
    [Symbol.dispose]: () => server.stop(true),
  };
}
