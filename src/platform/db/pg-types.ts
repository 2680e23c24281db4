/** A Postgres type, paired with the TypeScript type that the driver takes and gives for it. */
export interface PgType<Value> {
  /** As `format_type` spells it. */
  name: string;
  isNullable: boolean;
  /** Never set. It only carries the TypeScript type. */
  value?: { of: Value };
}

type Nullable<Value> = PgType<Value> & { orNull: PgType<Value | null> };

function pgType<Value>(name: string): Nullable<Value> {
  return { name, isNullable: false, orNull: { name, isNullable: true } };
}

export const bigint = pgType<number>("bigint");
export const boolean = pgType<boolean>("boolean");
export const bytea = pgType<Buffer>("bytea");
export const float8 = pgType<number>("double precision");
export const integer = pgType<number>("integer");
export const name = pgType<string>("name");
export const text = pgType<string>("text");
export const timestamptz = pgType<Date>("timestamp with time zone");
export const uuid = pgType<string>("uuid");
export const bigintArray = pgType<readonly number[]>("bigint[]");
export const byteaArray = pgType<readonly Buffer[]>("bytea[]");
export const timestamptzArray = pgType<readonly Date[]>("timestamp with time zone[]");
export const textArray = pgType<readonly string[]>("text[]");
export const uuidArray = pgType<readonly string[]>("uuid[]");

/** A `text` that holds one of a few words. */
export const oneOf = <Word extends string>(): Nullable<Word> => pgType<Word>("text");

/** A `text[]` of such words. */
export const someOf = <Word extends string>(): Nullable<readonly Word[]> => pgType<readonly Word[]>("text[]");

/** A `json` column, which the driver parses. */
export const json = <Value>(): Nullable<Value> => pgType<Value>("json");
