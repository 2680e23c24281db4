import type { Result } from "./measure.ts";

export type Row = [work: string, measured: string, compared?: string, target?: string, isMet?: boolean];

export const whole = (number: number): string => Math.round(number).toLocaleString("en-US");
export const percent = (share: number): string => `${whole(share * 100)}%`;
export const times = (ours: Result, other: Result): number => ours.perSecond / other.perSecond;

export function describe({ perSecond, p99Ms, cpuMicros }: Result): string {
  return `${whole(perSecond)}/s, p99 ${p99Ms.toFixed(1)} ms, ${cpuMicros < 100 ? cpuMicros.toFixed(1) : whole(cpuMicros)} µs CPU`;
}

export function printHeader(): void {
  console.log("| Work | Measured | Compared | Target |\n| --- | --- | --- | --- |");
}

export function print([work, measured, compared = "", target, isMet]: Row): void {
  console.log(
    `| ${work} | ${measured} | ${compared} | ${target ? `${target}: ${isMet ? "met" : "**missed**"}` : ""} |`,
  );
}
