import { Eta } from "eta";

/** Compiles an Eta template. `<%= %>` escapes; `<%~ %>` is only for HTML that another template made. */
export function template<Data extends object>(source: string): (data: Data) => string {
  const eta = new Eta({ autoEscape: true });
  const compiled = eta.compile(source);
  return (data) => eta.render(compiled, data);
}
