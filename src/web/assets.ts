import fontPath from "@fontsource-variable/inter/files/inter-latin-wght-normal.woff2" with { type: "file" };
import { LOGO_PATH, logoPath } from "../platform/config/logo.ts";
import type { Settings } from "../platform/config/schema.ts";
import { html } from "../platform/html.ts";
import { ENGLISH_SOURCE } from "../platform/messages/messages.ts";
import type { Frame } from "../platform/pages/pages.ts";
import { STYLESHEET } from "../platform/pages/stylesheet.ts";
import { paletteOf, textOn } from "../platform/palette.ts";
import copy from "./scripts/copy.browser.js" with { type: "text" };
import followSignIn from "./scripts/follow-sign-in.browser.js" with { type: "text" };
import passkeys from "./scripts/passkeys.browser.js" with { type: "text" };

type Branding = Settings["branding"];

interface Asset {
  type: string;
  content: string | Blob | Buffer<ArrayBuffer>;
  headers?: Record<string, string>;
}

const STYLESHEET_PATH = "/assets/style.css";
const STYLESHEET_VERSION = Bun.hash(STYLESHEET).toString(36);

/** An operator's SVG is only shown as an image, in which no script runs. This covers someone who opens it by itself. */
const NO_SCRIPTS = {
  "content-security-policy": "default-src 'none'; style-src 'unsafe-inline'; img-src data:; font-src data:; sandbox",
};

function themedStylesheet({ color }: Branding): Asset {
  const { brand, onBrand, textOnLight, textOnDark } = paletteOf(color);
  const theme = `:root { --brand: ${brand}; --on-brand: ${onBrand}; --accent: light-dark(${textOnLight}, ${textOnDark}); }`;
  return { type: "text/css", content: `${theme}\n${STYLESHEET}` };
}

/** With no logo, the name's first letter on the organisation's colour stands in for one. */
function logoOrInitial({ logo, name, color }: Branding): Asset {
  if (logo) return { type: logo.type, content: logo.bytes, headers: NO_SCRIPTS };
  const { brand, onBrand } = textOn(color);
  const initial = /[\p{L}\p{N}]/u.exec(name)?.[0].toUpperCase();
  const picture = html`<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 32 32"><rect width="32" height="32" rx="8" fill="${brand}"/><text x="16" y="22.5" text-anchor="middle" font-family="system-ui, sans-serif" font-size="18" font-weight="700" fill="${onBrand}">${initial}</text></svg>`;
  return { type: "image/svg+xml", content: picture.inWords(), headers: NO_SCRIPTS };
}

const script = (content: string) => (): Asset => ({ type: "text/javascript", content });

/** The files that the pages of several plugins load, by path. */
export const ASSETS: Record<string, (branding: Branding) => Asset> = {
  [STYLESHEET_PATH]: themedStylesheet,
  [LOGO_PATH]: logoOrInitial,
  "/favicon.ico": logoOrInitial,
  // The gate shows pages on other hosts, and a browser loads a font from elsewhere only with this header.
  "/assets/inter.woff2": () => ({
    type: "font/woff2",
    content: Bun.file(fontPath),
    headers: { "access-control-allow-origin": "*" },
  }),
  "/assets/copy.js": script(copy),
  "/assets/follow-sign-in.js": script(followSignIn),
  "/assets/passkeys.js": script(passkeys),
  // A translator starts from this, and the binary has no source beside it.
  "/assets/en.ftl": () => ({ type: "text/plain", content: ENGLISH_SOURCE }),
};

/** They change with their content, so that a new colour or logo shows at once. */
export function assetUrls({ logo, color = "" }: Branding): Frame["assets"] {
  const hex = color.slice(1);
  return {
    stylesheet: `${STYLESHEET_PATH}?v=${STYLESHEET_VERSION}${hex}`,
    favicon: logo ? logoPath(logo) : `${LOGO_PATH}?v=${hex}`,
    logo: logo && logoPath(logo),
  };
}
