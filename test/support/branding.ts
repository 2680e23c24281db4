import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { BROWSER } from "./api.ts";
import { tempFolder } from "./infrastructure.ts";

export const svgLogo = (inside = "") =>
  `<svg xmlns="http://www.w3.org/2000/svg" width="120" height="40"><rect width="120" height="40" fill="teal"/>${inside}</svg>`;

/** One pixel. */
export const PNG_LOGO = Buffer.from(
  "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAIAAACQd1PeAAAADElEQVR4nGNgaGgAAAGEAQFWjyAjAAAAAElFTkSuQmCC",
  "base64",
);

/** A temporary folder of an operator's logos or Fluent files. `pathOf` gives the path of one of them. */
export function folderWith(files) {
  const folder = tempFolder();
  const pathOf = (name) => join(folder.path, name);
  for (const [name, content] of Object.entries(files)) writeFileSync(pathOf(name), content);
  return Object.assign(folder, { pathOf });
}

/** The headers of a browser that is set to these languages. */
export const speaking = (languages) => ({ ...BROWSER, "accept-language": languages });

/** The language that a page or the HTML of a mail says that it is in. */
export const languageOf = ({ text, HTML }) => /<html lang="([^"]*)"/.exec(HTML ?? text)?.[1];
