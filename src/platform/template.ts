import { Eta } from "eta";
import { type Content, Html, toHtml } from "./html.ts";
import { lazy } from "./lazy.ts";
import { message } from "./messages/messages.ts";

/**
 * Compiles an Eta template. `<%= %>` shows any `Content` in the reader's language, and escapes all that is not `Html`.
 * A template can use `t(key, values)` for a message, `language`, and each of the `helpers` by its name.
 */
export function template<Data extends object>(source: string, helpers: object = {}): (data: Data) => Html {
  const all = { t: message, ...helpers };
  const eta = new Eta({ functionHeader: `const { language, ${Object.keys(all)} } = it.scope;` });
  const compiled = lazy(() => eta.compile(source));
  return (data) =>
    new Html((language) => {
      const escapeFunction = (content: unknown): string => toHtml(content as Content, language);
      return eta.withConfig({ escapeFunction }).render(compiled(), { ...data, scope: { ...all, language } });
    });
}
