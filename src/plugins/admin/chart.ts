import type { DayCount } from "../../core/audit/count-sign-ins.ts";
import type { Html } from "../../platform/html.ts";
import { view } from "../../platform/pages/view.ts";
import chartSource from "./views/chart.eta" with { type: "text" };

const render = view<{ days: DayCount[]; ticks: number[] }>(chartSource);

const MAX_STEPS = 4;

/** Round whole numbers from 0 to just above `highest`, such as 0, 5, 10 and 15. */
export function axisTicks(highest: number): number[] {
  const top = Math.max(highest, MAX_STEPS);
  const magnitude = 10 ** Math.floor(Math.log10(top / MAX_STEPS));
  const step = magnitude * ([1, 2, 5].find((factor) => factor * magnitude * MAX_STEPS >= top) ?? 10);
  return Array.from({ length: Math.ceil(top / step) + 1 }, (_, index) => index * step);
}

export function signInChart(days: DayCount[]): Html {
  return render({
    days,
    ticks: axisTicks(Math.max(...days.flatMap(({ successes, failures }) => [successes, failures]))),
  });
}
