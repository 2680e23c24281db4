import { type Field, lettersOf, type Meaning, takesSeveral, usualMeaningOf } from "./fields.ts";
import { adminFieldFor, BAN_FIELDS, type Risk, riskOf } from "./unknown-columns.ts";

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
  /** These stop the import if they hold anything. */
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

  function meaningOf(name: string): Meaning | undefined {
    const letters = lettersOf(name);
    return ignored.has(letters) ? undefined : (mapped.get(letters) ?? usualMeaningOf(name));
  }

  function passOver(plan: Plan, name: string, knowsBans: boolean): void {
    plan.ignored.push(name);
    if ([name, name.split(".")[0] ?? ""].some((each) => ignored.has(lettersOf(each)))) return;
    const [adminField, risk] = [adminFieldFor(name), riskOf(name, knowsBans)];
    if (adminField) plan.adminHints.push([name, adminField]);
    else if (risk) plan.risky.push([name, risk]);
  }

  function makePlan(names: string[]): Plan {
    const plan: Plan = { columns: {}, ignored: [], risky: [], adminHints: [] };
    const meanings = names.map(meaningOf);
    const knowsBans = meanings.some((meaning) => meaning && BAN_FIELDS.includes(meaning.field));
    for (const [index, name] of names.entries()) {
      unseen.delete(lettersOf(name));
      const meaning = meanings[index];
      const rivals = meanings.filter((other) => other && other.field === meaning?.field && !takesSeveral(other.field));
      if (!meaning || rivals.some((other) => other && other.rank < meaning.rank)) {
        passOver(plan, name, knowsBans);
        continue;
      }
      const others = plan.columns[meaning.field] ?? [];
      if (others.length > 0 && !takesSeveral(meaning.field)) plan.givenTwice = meaning.field;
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
