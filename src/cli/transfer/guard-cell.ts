// A spreadsheet runs a cell that starts with one of these, unless an apostrophe comes first.
// Names that start with apostrophes get one more too, so that taking one off is always right.
const FORMULA = /^'*[=+\-@]/;

export const guardCell = (text: string): string => (FORMULA.test(text) ? `'${text}` : text);
export const unguardCell = (text: string): string =>
  text.startsWith("'") && FORMULA.test(text) ? text.slice(1) : text;

// psql writes a missing value as \N, and other tools as NULL. A real value that reads so is guarded in the same way.
const NULL_LIKE = /^'*(\\N|null)$/i;

export const guardNull = (text: string): string => (NULL_LIKE.test(text) ? `'${text}` : text);
export function unguardNull(text: string): string | null {
  if (!NULL_LIKE.test(text)) return text;
  return text.startsWith("'") ? text.slice(1) : null;
}
