import { availableParallelism, cpus } from "node:os";

// `npm run bench` runs them all; `npm run bench -- handler` runs those named.
const BENCHMARKS: Record<string, () => Promise<{ run(): Promise<void> }>> = {
  register: () => import("./register.ts"),
  notice: () => import("./notice.ts"),
  handler: () => import("./handler.ts"),
  atmosphere: () => import("./atmosphere.ts"),
  simulation: () => import("./simulation.ts"),
  strain: () => import("./strain.ts"),
  deadlines: () => import("./deadlines.ts"),
  limits: () => import("./limits.ts"),
  service: () => import("./service.ts"),
  terrain: () => import("./terrain.ts"),
  console: () => import("./console.ts"),
};

const named = process.argv.slice(2);
console.log(`Node ${process.version} on ${availableParallelism()} cores of ${cpus()[0]?.model}`);
for (const name of named.length > 0 ? named : Object.keys(BENCHMARKS)) {
  const load = BENCHMARKS[name];
  if (!load) throw new Error(`There is no benchmark "${name}". Choose from ${Object.keys(BENCHMARKS).join(", ")}.`);
  await (await load()).run();
}
