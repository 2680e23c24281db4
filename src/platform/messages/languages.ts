import { FluentResource } from "@fluent/bundle";
import { createLanguage, type Language } from "./language.ts";
import { ENGLISH, ENGLISH_TEXTS } from "./messages.ts";
import { SHIPPED, type Sources } from "./shipped.ts";

/** The shipped languages, with the operator's own texts laid over them. */
export interface Languages {
  all(): Language[];
  /** The best for someone who wants these tags, in this order. Undefined if we have none of them. */
  match(wanted: readonly string[]): Language | undefined;
  /** That language, or else `branding.language`. */
  orDefault(tag: string | null | undefined): Language;
}

interface Branding {
  name: string;
  language: string;
  translations_dir?: { sources: Sources };
}

const baseOf = (tag: string): string => tag.replace(/-.*/s, "");

export const tagsOf = (own: Sources = {}): string[] => Object.keys({ ...SHIPPED, ...own });

/** `fr-CA` is served by `fr`, and failing that `pt-PT` by `pt-BR`, which is closer than any other language. */
export function closestTag(wanted: string, tags: readonly string[]): string | undefined {
  const asked = wanted.toLowerCase();
  const widening = tags.filter((tag) => `${asked}-`.startsWith(`${tag.toLowerCase()}-`));
  const [narrowest] = widening.sort((one, other) => other.length - one.length);
  return narrowest ?? tags.find((tag) => baseOf(tag) === baseOf(asked));
}

function build({ name, translations_dir }: Branding): Map<string, Language> {
  const own = translations_dir?.sources ?? {};

  function resourcesOf(tag: string): FluentResource[] {
    // A regional file needs only the texts in which it differs from its language.
    const shipped = closestTag(tag, tagsOf()) ?? "";
    // A file for `pt` is a language beside the shipped `pt-BR`, and must not reword that.
    const ownTags = shipped === tag ? [tag] : [shipped, baseOf(tag), tag];
    return [
      shipped === "en" ? ENGLISH_TEXTS : new FluentResource(SHIPPED[shipped] ?? ""),
      ...[...new Set(ownTags)].map((each) => new FluentResource(own[each] ?? "")),
    ];
  }

  const create = (tag: string, fallback: Language): Language =>
    createLanguage(tag, { resources: () => resourcesOf(tag), fallback, globals: { brand: name } });
  const english = create("en", ENGLISH);
  return new Map(tagsOf(own).map((tag) => [tag, tag === "en" ? english : create(tag, english)]));
}

export function createLanguages(settings: () => { branding: Branding }): Languages {
  // A reload makes new settings, and so new languages.
  const built = new WeakMap<Branding, Map<string, Language>>();
  const byTag = (): Map<string, Language> => built.getOrInsertComputed(settings().branding, build);

  const match: Languages["match"] = (wanted) => {
    const tags = [...byTag().keys()];
    for (const each of wanted) {
      const tag = closestTag(each, tags);
      if (tag) return byTag().get(tag);
    }
    return undefined;
  };

  return {
    all: () => [...byTag().values()],
    match,
    orDefault: (tag) => match([tag ?? "", settings().branding.language, "en"]) ?? ENGLISH,
  };
}
