import type { BaseNode, Entry, Span } from "@fluent/syntax";
import { ENGLISH_SOURCE } from "./messages.ts";

/** Each starts with its line number, as in `12: …`. */
export interface TranslationReport {
  faults: string[];
  warnings: string[];
}

const FUNCTIONS = ["NUMBER"];
const GLOBAL_VARIABLES = ["brand"];

/** Every node below this one. */
function* nodesIn(node: unknown): Generator<BaseNode> {
  if (typeof node !== "object" || node === null) return;
  if ("type" in node) yield node as BaseNode;
  for (const child of Object.values(node)) yield* nodesIn(child);
}

/** A term's name is written with a hyphen before it. */
function nameOf(node: BaseNode): string {
  const { name } = node.id as { name: string };
  return node.type.startsWith("Term") ? `-${name}` : name;
}

export function variablesIn(entry: Entry): string[] {
  return [
    ...new Set(
      nodesIn(entry)
        .filter(({ type }) => type === "VariableReference")
        .map(nameOf),
    ),
  ];
}

/** The messages and terms of a Fluent file by name, and all of its entries. */
export function parseFluent(source: string): { named: Map<string, Entry>; entries: Entry[] } {
  // It is loaded here and not imported, so that a service with no translations of its own does not hold the parser.
  const { parse }: typeof import("@fluent/syntax") = require("@fluent/syntax");
  const entries = parse(source, { withSpans: true }).body;
  const texts = entries.filter(({ type }) => type === "Message" || type === "Term");
  return { named: new Map(texts.map((entry) => [nameOf(entry), entry])), entries };
}

function* faultsOf(entry: Entry, english: Entry | undefined, known: (name: string) => boolean) {
  const name = nameOf(entry);
  if (!entry.value) yield { node: entry, fault: `${name} has no text` };
  const allowed = english && [...variablesIn(english), ...GLOBAL_VARIABLES];
  for (const node of nodesIn(entry)) {
    if (node.type === "VariableReference" && allowed && !allowed.includes(nameOf(node))) {
      const offered = allowed.map((variable) => `$${variable}`).join(", ");
      yield { node, fault: `${name} has no variable $${nameOf(node)}; it can use ${offered}` };
    }
    if (node.type === "FunctionReference" && !FUNCTIONS.includes(nameOf(node)))
      yield { node, fault: `there is no function ${nameOf(node)}; the only one is ${FUNCTIONS.join()}` };
    if (/^(Message|Term)Reference$/.test(node.type) && (nameOf(node) === name || !known(nameOf(node))))
      yield { node, fault: `${name} refers to ${nameOf(node)}, which is not another text of this file` };
  }
}

/** Compares a Fluent file with the English one. The parser that words the texts skips a faulty one in silence. */
export function checkTranslation(source: string): TranslationReport {
  const english = parseFluent(ENGLISH_SOURCE).named;
  const { named, entries } = parseFluent(source);
  const referenced = new Set(
    nodesIn(entries)
      .filter(({ type }) => type === "MessageReference")
      .map(nameOf),
  );
  const report: TranslationReport = { faults: [], warnings: [] };
  const at = (node: BaseNode, text: string): string => {
    // An entry's own span takes in the comment above it.
    const { start } = ((node.id as BaseNode | undefined) ?? node).span as Span;
    return `${source.slice(0, start).split("\n").length}: ${text}`;
  };

  for (const entry of entries) {
    if (entry.type === "Junk") report.faults.push(at(entry, `this is not Fluent: ${entry.annotations[0]?.message}`));
    if (entry.type !== "Message" && entry.type !== "Term") continue;
    const name = nameOf(entry);
    if (named.get(name) !== entry) report.faults.push(at(entry, `${name} is given again further down`));
    for (const { node, fault } of faultsOf(entry, english.get(name), (other) => named.has(other)))
      report.faults.push(at(node, fault));
    // It is no fault, so that an upgrade which drops a text does not stop the service.
    if (entry.type === "Message" && !english.has(name) && !referenced.has(name))
      report.warnings.push(at(entry, `${name} is not one of the service's texts, and is ignored`));
  }
  return report;
}
