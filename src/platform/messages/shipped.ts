import de from "../../locales/de.ftl" with { type: "text" };
import en from "../../locales/en.ftl" with { type: "text" };
import es from "../../locales/es.ftl" with { type: "text" };
import fr from "../../locales/fr.ftl" with { type: "text" };
import ja from "../../locales/ja.ftl" with { type: "text" };
import ptBR from "../../locales/pt-BR.ftl" with { type: "text" };

/** The Fluent source of each language, by its tag. */
export type Sources = Readonly<Record<string, string>>;

export const SHIPPED: Sources = { en, de, es, fr, "pt-BR": ptBR, ja };
