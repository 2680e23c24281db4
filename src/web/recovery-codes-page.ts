import type { Settings } from "../platform/config/schema.ts";
import type { Html } from "../platform/html.ts";
import { asLocation } from "../platform/http/return-to.ts";
import type { Phrase } from "../platform/messages/messages.ts";
import { message } from "../platform/messages/messages.ts";
import type { Page } from "../platform/pages/pages.ts";
import { view } from "../platform/pages/view.ts";
import source from "./views/recovery-codes.eta" with { type: "text" };
import { views } from "./views.ts";

const render = view<{ codes: Html; download: Phrase; next: string }>(source);

/** The only time that the codes are shown. `next` is where its button leads. */
export function recoveryCodesPage({ server }: Settings, codes: string[], next: string): Page {
  const heading = message("recovery-file-heading", { url: server.public_url });
  const download: Phrase = {
    inWords(language) {
      const file = `${heading.inWords(language)}\n\n${codes.join("\n")}\n`;
      return `data:text/plain;charset=utf-8,${encodeURIComponent(file)}`;
    },
  };
  return {
    title: message("save-recovery-codes"),
    body: render({
      codes: views.copyable({ id: "codes", label: message("recovery-codes"), value: codes.join("\n") }),
      download,
      next: asLocation(next),
    }),
  };
}
