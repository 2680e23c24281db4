import { colord, extend } from "colord";
import a11y from "colord/plugins/a11y";

extend([a11y]);

/** The organisation's colour, and the colours that keep text readable on and beside it. */
export interface Palette {
  brand: string;
  /** For text on `brand`. */
  onBrand: string;
  /** For links and other coloured text, on a light page and on a dark one. */
  textOnLight: string;
  textOnDark: string;
}

const DEFAULT_COLOR = "#4450d8";

// WCAG 2.2, 1.4.3 asks for 4.5. The rest allows for a background that is tinted with the colour.
const TEXT_CONTRAST = 5.5;

// Of the backgrounds in pages/styles/base.css, these are the nearest to the text that stands on them.
const DARKEST_LIGHT = "#f4f5f7";
const LIGHTEST_DARK = "#1f232c";

/** The colour, made only as much darker or lighter as it takes to be readable. Black or white is the last step. */
function readable(color: string, background: string): string {
  const step = colord(background).isDark() ? 0.02 : -0.02;
  let shade = colord(color);
  while (shade.contrast(background) < TEXT_CONTRAST) shade = colord(shade.lighten(step).toHex());
  return shade.toHex();
}

/** On any colour, one of black and white has a contrast above 4.5. */
export function textOn(brand = DEFAULT_COLOR): Pick<Palette, "brand" | "onBrand"> {
  return { brand, onBrand: colord(brand).contrast("#ffffff") >= 4.5 ? "#ffffff" : "#000000" };
}

export function paletteOf(color = DEFAULT_COLOR): Palette {
  return {
    ...textOn(color),
    textOnLight: readable(color, DARKEST_LIGHT),
    textOnDark: readable(color, LIGHTEST_DARK),
  };
}
