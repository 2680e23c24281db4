import { InvalidValue } from "../../../platform/errors.ts";
import { fromBase64, parametersOf, type Scheme, toBase64 } from "./scheme.ts";

const MAX_KIB = 256 * 1024;
const MAX_PASSES = 10;
const MAX_LANES = 16;
const SLOW_KIB_PASSES = 512 * 1024;

// The PHC string format, which Django starts with the name of its hasher. Version 19 has been the only one since 2016.
const PATTERN = /^(?:argon2)?\$(argon2(?:id|i|d))\$v=19\$((?:[mtp]=\d+,?){3})\$([\w+/-]+)=*\$([\w+/-]+)=*$/;

const isWithin = (value: number, min: number, max: number): boolean => value >= min && value <= max;

export const argon2: Scheme = (hash) => {
  const [, variant, parameters, saltText, keyText] = PATTERN.exec(hash) ?? [];
  if (!parameters || !saltText || !keyText) return undefined;
  const { m, t, p } = parametersOf(parameters);
  const [kib, passes, lanes] = [Number(m), Number(t), Number(p)];
  if (!isWithin(lanes, 1, MAX_LANES) || !isWithin(kib, 8 * lanes, MAX_KIB) || !isWithin(passes, 1, MAX_PASSES))
    throw new InvalidValue(`must be an Argon2 hash of at most 256 MiB, ${MAX_PASSES} passes and ${MAX_LANES} lanes`);

  const [salt, key] = [fromBase64(saltText), fromBase64(keyText)];
  // A key that was cut short seldom ends on a whole byte.
  const isWhole = toBase64(key).slice(-1) === keyText.slice(-1) || /[-_]$/.test(keyText);
  if (!isWithin(salt.length, 8, 64) || !isWithin(key.length, 16, 64) || !isWhole)
    throw new InvalidValue("must be a whole Argon2 hash, with a salt of 8 to 64 bytes and a key of 16 to 64");
  const usual = `$${variant}$v=19$m=${kib},t=${passes},p=${lanes}$${toBase64(salt)}$${toBase64(key)}`;
  return { verify: (password) => Bun.password.verify(password, usual), isSlow: kib * passes > SLOW_KIB_PASSES };
};
