import { strict as assert } from "node:assert";
import { randomToken } from "../../../src/platform/secrets.ts";
import { outcome } from "../api.ts";
import { eventually } from "../eventually.ts";
import { Interrupted } from "./deployment.ts";
import { ENDINGS, pay } from "./visit.ts";
import { WAYS_IN } from "./ways-in.ts";

const MAX_VISITS = 100_000;
// So a slow machine gets fewer visits, and no queue. Those that wait for mail do not count.
const BUSY_AT_ONCE = 4;

const inTurn = (choices, number) => Object.keys(choices)[number % Object.keys(choices).length];

const signsIn = (answer) => ["200", "401 second_factor_required"].includes(outcome(answer));

export function newPerson(number) {
  const name = `person${randomToken(48)}`;
  return { name, email: `${name}@bdd.local`, way: inTurn(WAYS_IN, number) };
}

/**
 * Starts a visit every `everyMs`, with every way in and every ending in turn, and keeps what each was promised.
 * A visit stops at its first interrupted request. Anything else that goes wrong is a fault.
 */
export function startMixedTraffic(deployment, { everyMs, nextPerson = newPerson, meanwhile, afterwards }) {
  const { postbox, admin } = deployment;
  const [visits, singleUse, faults] = [[], [], []];
  const underWay = new Set();
  let busy = 0;
  let isStopping = false;

  function track(work) {
    const done = work
      .catch((error) => error instanceof Interrupted || faults.push(error))
      .finally(() => underWay.delete(done));
    underWay.add(done);
  }

  /** Presents a credential that works once to both instances at once, and gives the answer that accepts it. */
  async function spend(kind, present, isAccepted = signsIn) {
    const credential = { kind, accepted: 0, present, isAccepted };
    singleUse.push(credential);
    const results = await Promise.allSettled([present(0), present(1)]);
    const answers = results.flatMap(({ value }) => value ?? []);
    const failures = results.flatMap(({ reason }) => reason ?? []);
    credential.accepted = answers.filter(isAccepted).length;
    for (const failure of failures) if (!(failure instanceof Interrupted)) throw failure;
    if (credential.accepted > 0) return answers.find(isAccepted);
    throw failures[0] ?? new assert.AssertionError({ message: `A good ${kind} got ${answers.map(outcome)}.` });
  }

  async function run(number) {
    const person = nextPerson(number);
    const visit = {
      // From the range for benchmarks, and only ever named in a header.
      app: deployment.clientAt(`198.18.${(number >> 8) % 256}.${number % 256}`, number),
      admin,
      person,
      isNew: person.id === undefined,
      ending: inTurn(ENDINGS, number),
      meanwhile,
      spend,
      mail() {
        busy--;
        return postbox.collect(person.email).finally(() => busy++);
      },
      expectNotice: () => track(postbox.collect(person.email, { isNotice: true })),
    };
    visits.push(visit);
    busy++;
    try {
      await pay(visit);
      await afterwards?.(visit);
    } finally {
      busy--;
    }
  }

  const starting = (async () => {
    while (!isStopping && visits.length < MAX_VISITS) {
      if (busy < BUSY_AT_ONCE) track(run(visits.length));
      await Bun.sleep(everyMs);
    }
  })();

  /** Gives up at the first fault, which says more than a timeout would. */
  async function until(condition) {
    await eventually(() => faults.length > 0 || condition(), 150_000);
    if (faults.length > 0) throw faults[0];
  }

  return {
    visits,
    singleUse,
    faults,
    until,
    /** Waits until that many more visits have run to their end. */
    flows(more) {
      const completed = () => visits.filter(({ isComplete }) => isComplete).length;
      const wanted = completed() + more;
      return until(() => completed() >= wanted);
    },
    /** Starts no further visit. */
    halt() {
      isStopping = true;
      return starting;
    },
    async finish() {
      await this.halt();
      while (underWay.size > 0) await Promise.all(underWay);
    },
  };
}
