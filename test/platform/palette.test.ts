import { expect, test } from "bun:test";
import * as fc from "fast-check";
import { STYLESHEET } from "../../src/platform/pages/stylesheet.ts";
import { paletteOf } from "../../src/platform/palette.ts";

const channelsOf = (color) => Bun.color(color, "[rgb]");

/** WCAG's formula, written out here so that the palette's library does not judge itself. */
function contrast(...pair) {
  const linear = (value) => (value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4);
  const luminance = (channels) =>
    [0.2126, 0.7152, 0.0722].reduce((sum, weight, index) => sum + weight * linear(channels[index] / 255), 0);
  const [darker, lighter] = pair.map(luminance).sort((one, other) => one - other);
  return (lighter + 0.05) / (darker + 0.05);
}

/** The light and the dark value of a variable of the stylesheet. */
const shadesOf = (name) =>
  new RegExp(`--${name}: light-dark\\((.*), (.*)\\)`).exec(STYLESHEET).slice(1).map(channelsOf);

/** Tags and the current item of the menu stand on a tenth of their own colour. */
const tinted = (background, color) => background.map((value, index) => 0.9 * value + 0.1 * color[index]);

const channel = fc.oneof(fc.nat(255), fc.constantFrom(0, 119, 255));
const anyColor = fc.tuple(channel, channel, channel).map((channels) => Bun.color(channels, "hex"));
const MANY = { numRuns: 2000 };

test("a button keeps any colour, and its text is readable on it", () => {
  fc.assert(
    fc.property(anyColor, (color) => {
      const { brand, onBrand } = paletteOf(color);
      expect(brand).toBe(color);
      expect(contrast(channelsOf(brand), channelsOf(onBrand))).toBeGreaterThanOrEqual(4.5);
    }),
    MANY,
  );
});

test.each([
  ["light", "textOnLight", 0],
  ["dark", "textOnDark", 1],
])("text in any colour is readable on every %s background", (_, name, scheme) => {
  const [page, card, sunk] = ["page", "card", "sunk"].map((variable) => shadesOf(variable)[scheme]);
  fc.assert(
    fc.property(anyColor, (color) => {
      const text = channelsOf(paletteOf(color)[name]);
      for (const background of [page, card, sunk, tinted(card, text), tinted(page, channelsOf(color))])
        expect(contrast(text, background)).toBeGreaterThanOrEqual(4.5);
    }),
    MANY,
  );
});

test("a colour that is readable already is left as it is", () => {
  expect(paletteOf("#0b6e4f").textOnLight).toBe("#0b6e4f");
  expect(paletteOf("#ffd400").textOnDark).toBe("#ffd400");
});
