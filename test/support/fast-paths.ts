import { Elysia } from "elysia";
import * as fc from "fast-check";
import { PLUGINS } from "../../src/app.ts";
import { listenOn, startInstance } from "./instance.ts";

/** A further instance, which counts the answers of its fast paths. */
export async function instanceThatCounts(app) {
  let count = 0;
  function counted(response) {
    if (response) count++;
    return response;
  }
  const counting = ({ web }) => {
    for (const fastPath of web.fastPaths) {
      const { answer } = fastPath;
      fastPath.answer = async (request) => counted(await answer(request));
    }
    return new Elysia();
  };
  const instance = await startInstance(app, listenOn(0), { plugins: [...PLUGINS, counting] });
  return { instance, fastAnswers: () => count };
}

/** Mostly the usual value, so that many requests are fit for a fast path. */
export const usually = (usual, ...rare) =>
  fc.oneof({ weight: 3, arbitrary: fc.constant(usual) }, { weight: 1, arbitrary: fc.constantFrom(...rare) });
