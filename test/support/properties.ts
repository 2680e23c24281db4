import * as fc from "fast-check";
import { InvalidValue, ServiceError } from "../../src/platform/errors.ts";

/** A parser gives a value for which `holds` is true, or an error meant for the user. It never crashes. */
export function acceptsOrExplains(parse, inputs, holds) {
  fc.assert(
    fc.property(inputs, (input) => {
      let value;
      try {
        value = parse(input);
      } catch (error) {
        if (error instanceof InvalidValue || error instanceof ServiceError) return true;
        throw error;
      }
      return holds(value, input);
    }),
  );
}

/** Text made of the given pieces, which finds far more corners than random characters do. */
export function piecesOf(...pieces) {
  return fc.array(fc.constantFrom(...pieces), { maxLength: 8 }).map((chosen) => chosen.join(""));
}
