import { fromBase64 } from "../../../core/passwords/foreign/scheme.ts";
import { type FirebaseParameters, spellFirebase } from "../../../core/passwords/foreign/scrypt.ts";
import { decodeText } from "../../../platform/decode-text.ts";
import { UnreadableFile } from "../faults.ts";
import { hasColumn } from "../fields.ts";
import { isEmpty } from "../values.ts";
import { hasNumberAsId, NO_WAY_IN, objectOf, type Source, textOf, without } from "./source.ts";

const WHERE = 'the text that the Firebase console shows under "Password hash parameters"';
const MAX_CONFIG_BYTES = 64 * 1024;

/** Takes the console's text, or the same names in JSON. Undefined if a parameter is missing. */
export function parseHashConfig(text: string): FirebaseParameters | undefined {
  const find = (name: string): string | undefined =>
    new RegExp(`${name}["']?\\s*[:=][^\\S\\n]*["']?([\\w+/=-]*)`, "i").exec(text)?.[1];
  const [signerKey, saltSeparator] = [find("signer_?key"), find("salt_?separator")];
  const [rounds, memCost] = [Number(find("rounds")), Number(find("mem(?:ory)?_?cost"))];
  const isScrypt = (find("algorithm") ?? "SCRYPT").toUpperCase() === "SCRYPT";
  if (!isScrypt || !signerKey || saltSeparator === undefined || !(rounds > 0 && memCost > 0)) return undefined;
  return { signerKey: fromBase64(signerKey), saltSeparator: fromBase64(saltSeparator), rounds, memCost };
}

async function readHashConfig(path: string): Promise<FirebaseParameters> {
  const text = await Bun.file(path)
    .slice(0, MAX_CONFIG_BYTES)
    .bytes()
    .then((bytes) => decodeText(bytes).text)
    .catch(() => Promise.reject(new UnreadableFile(`needs its hash parameters, and ${path} cannot be read`)));
  const project = parseHashConfig(text);
  if (project) return project;
  throw new UnreadableFile(
    `needs the signer key, salt separator, rounds and mem_cost of SCRYPT; ${path} must hold ${WHERE}`,
  );
}

/** The JSON or CSV file of `firebase auth:export`. */
export const firebase: Source = {
  title: "Firebase's users",
  caveat: "Firebase's export may leave out second factors. Users whose factors it does not list come without them.",
  recognises: (record) => typeof record.localId === "string",
  rulesOut: (record) => hasNumberAsId(record) || hasColumn(record, "username"),
  async open({ firebaseHashConfig }) {
    const project = firebaseHashConfig === undefined ? undefined : await readHashConfig(firebaseHashConfig);

    function spellHash(key: string, salt: string): string {
      if (project) return spellFirebase(project, { salt: fromBase64(salt), key: fromBase64(key) });
      throw new UnreadableFile(
        `holds Firebase's password hashes; give --firebase-hash-config FILE, a file with ${WHERE}`,
      );
    }

    return ({ localId, passwordHash, salt, customAttributes, mfaInfo, ...rest }) => {
      if (isEmpty(rest.email)) return NO_WAY_IN;
      // In CSV, a name with a stray comma or quote would move another cell into the place of `disabled`.
      if (/[^\d.,E+]/.test(textOf(rest.createdAt)) || (rest.createdAt === "" && !isEmpty(rest.lastSignedInAt)))
        throw new UnreadableFile("has a user whose cells are out of place; export it as JSON");
      return {
        external_id: localId,
        emailVerified: false,
        ...without(rest, /^(createdAt|lastSignedInAt|phoneNumber|photoUrl|providerUserInfo)$/),
        passwordHash: isEmpty(passwordHash) ? null : spellHash(textOf(passwordHash), textOf(salt)),
        customAttributes: objectOf(customAttributes),
        other_factors: !isEmpty(mfaInfo),
      };
    };
  },
};
