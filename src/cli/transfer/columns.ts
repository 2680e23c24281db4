import { type Field, isCalled, isProfile, lettersOf, type Meaning, takesSeveral, usualMeaningOf } from "./fields.ts";
import { adminFieldFor, BAN_FIELDS, pathsTo, type Risk, riskOf } from "./unknown-columns.ts";

/** What the operator has said about columns, by `--map` and `--ignore`. */
export interface ColumnRules {
  map: [column: string, field: Field][];
  ignore: string[];
}

/** How to read the records that have one set of columns. */
export interface Plan {
  columns: Partial<Record<Field, string[]>>;
  /** A field that two columns give, with nothing to choose between them. */
  givenTwice?: Field;
  ignored: string[];
  /** This would be the name, had the operator mapped it. */
  nameHint?: string;
  /** These stop the import, depending on what they hold. */
  risky: [column: string, risk: Risk][];
  /** These would make admins, had the operator mapped them. */
  adminHints: [column: string, field: "is_admin" | "admin_role"][];
}

export interface Columns {
  fieldOf(name: string): Field | undefined;
  planFor(names: string[]): Plan;
  /** The columns that `--map` names and no record has had, which must be slips. */
  unseen(): string[];
}

const MAX_KEPT = 1000;

export function createColumns({ map, ignore }: ColumnRules): Columns {
  const mapped = new Map(map.map(([column, field]) => [lettersOf(column), { field, rank: -1 }]));
  const unseen = new Map(map.map(([column]) => [lettersOf(column), column]));
  const ignored = new Set(ignore.map(lettersOf));
  const plans = new Map<string, Plan>();
  const known = new Map<string, Meaning | undefined>();

  function meaningOf(name: string): Meaning | undefined {
    if (known.has(name)) return known.get(name);
    const letters = lettersOf(name);
    const meaning = ignored.has(letters) ? undefined : (mapped.get(letters) ?? usualMeaningOf(name));
    if (known.size < MAX_KEPT) known.set(name, meaning);
    return meaning;
  }

  function passOver(plan: Plan, name: string, knowsBans: boolean): void {
    plan.ignored.push(name);
    if (pathsTo(name).some((each) => ignored.has(lettersOf(each)))) return;
    const [adminField, risk] = [adminFieldFor(name), riskOf(name, knowsBans)];
    if (adminField) plan.adminHints.push([name, adminField]);
    if (risk) plan.risky.push([name, risk]);
  }

  function makePlan(names: string[]): Plan {
    const plan: Plan = { columns: {}, ignored: [], risky: [], adminHints: [] };
    const meanings = names.map(meaningOf);
    const knowsBans = meanings.some((meaning) => meaning && BAN_FIELDS.includes(meaning.field));
    const hasEmail = names.some((name, index) => isCalled(name, "email") && meanings[index]?.field === "email");
    for (const [index, name] of names.entries()) {
      unseen.delete(lettersOf(name));
      const meaning = meanings[index];
      const rivals = meanings.filter((other) => other && other.field === meaning?.field && !takesSeveral(other.field));
      if (!meaning || rivals.some((other) => other && other.rank < meaning.rank)) {
        passOver(plan, name, knowsBans);
        continue;
      }
      const others = plan.columns[meaning.field] ?? [];
      const isSecond = others.length > 0 && !takesSeveral(meaning.field);
      // Beside `email`, a column such as `login` may well hold something else, and a wrong username cannot be changed later.
      const isDoubtfulName = hasEmail && meaning.field === "username" && meaning.rank > 0;
      if (isDoubtfulName) plan.nameHint = name;
      if (isDoubtfulName || (isSecond && isProfile(meaning.field))) {
        plan.ignored.push(name);
        continue;
      }
      if (isSecond) plan.givenTwice = meaning.field;
      if (meaning.field === "banned_role") plan.adminHints.push([name, "admin_role"]);
      plan.columns[meaning.field] = [...others, name];
    }
    return plan;
  }

  return {
    fieldOf: (name) => meaningOf(name)?.field,
    unseen: () => [...unseen.values()],
    planFor(names) {
      const key = names.join("\n");
      const plan = plans.get(key) ?? makePlan(names);
      if (plans.size < MAX_KEPT) plans.set(key, plan);
      return plan;
    },
  };
}
