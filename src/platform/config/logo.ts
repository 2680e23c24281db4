import { decodeText } from "../decode-text.ts";
import { InvalidValue } from "../errors.ts";
import { LoadedPath, readSmallFile } from "./source.ts";

const MAX_KIB = 512;
const PNG_START = Buffer.from("89504e470d0a1a0a", "hex");
const SVG_ROOT = /<svg\s[^<]*?xmlns\s*=\s*["'](http:\/\/www\.w3\.org\/2000\/svg|&\w+;)["']/;

export class Logo extends LoadedPath {
  readonly version: string;

  constructor(
    path: string,
    readonly type: "image/png" | "image/svg+xml",
    readonly bytes: Buffer<ArrayBuffer>,
  ) {
    super(path);
    this.version = Bun.hash(bytes).toString(36);
  }
}

export const LOGO_PATH = "/assets/logo";

/** It changes with the picture, so that no browser keeps an old one. */
export const logoPath = ({ version }: Logo): string => `${LOGO_PATH}?v=${version}`;

/** The content decides the type, whatever the file is called. */
export function readLogo(path: string): Logo {
  const bytes = Buffer.from(readSmallFile(path, MAX_KIB));
  if (bytes.subarray(0, PNG_START.length).equals(PNG_START)) {
    if (!bytes.includes("IEND")) throw new InvalidValue("is a PNG file that was cut short");
    return new Logo(path, "image/png", bytes);
  }

  const text = textIn(bytes);
  if (!text.startsWith("<") || !text.includes("<svg") || /<html[\s>]/i.test(text.slice(0, text.indexOf("<svg"))))
    throw new InvalidValue("must be a PNG or SVG file");
  if (!SVG_ROOT.test(text))
    throw new InvalidValue(
      'is an SVG that browsers would not show; give <svg> the attribute xmlns="http://www.w3.org/2000/svg"',
    );
  if (!/<\/svg\s*>/.test(text)) throw new InvalidValue("is an SVG file that was cut short");
  return new Logo(path, "image/svg+xml", bytes);
}

function textIn(bytes: Uint8Array): string {
  try {
    return decodeText(bytes).text.trim();
  } catch {
    return "";
  }
}
