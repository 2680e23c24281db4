import { colord, extend } from "colord";
import a11y from "colord/plugins/a11y";
import mix from "colord/plugins/mix";

extend([a11y, mix]);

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

/** The colour, with as little of `toward` mixed in as makes it readable. */
function readable(color: string, background: string, toward: string): string {
  const steps = Array.from({ length: 20 }, (_, step) =>
    colord(color)
      .mix(toward, step / 20)
      .toHex(),
  );
  return steps.find((step) => colord(step).contrast(background) >= TEXT_CONTRAST) ?? toward;
}

/** On any colour, one of black and white has a contrast above 4.5. */
export function textOn(brand = DEFAULT_COLOR): Pick<Palette, "brand" | "onBrand"> {
  return { brand, onBrand: colord(brand).contrast("#ffffff") >= 4.5 ? "#ffffff" : "#000000" };
}

export function paletteOf(color = DEFAULT_COLOR): Palette {
  return {
    ...textOn(color),
    textOnLight: readable(color, DARKEST_LIGHT, "#000000"),
    textOnDark: readable(color, LIGHTEST_DARK, "#ffffff"),
  };
}
