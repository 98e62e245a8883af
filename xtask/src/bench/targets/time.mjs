// Times the workloads in a WebAssembly build of guest.rs, as clock.rs does: the jobs take turns, and each
// one's fastest run counts. Prints a line for each workload, with the microseconds of each job.
import { readFileSync } from "node:fs";

const ROUNDS = 9;
const TURN_IN_MILLISECONDS = 12;

const [file, ...workloads] = process.argv.slice(2);
const { prepare, run } = (await WebAssembly.instantiate(readFileSync(file))).instance.exports;

for (const workload of workloads) {
  const best = Array(prepare(Number(workload))).fill(Infinity);
  const checksums = best.map((_, job) => run(job));
  if (checksums.some((checksum) => checksum === 0 || checksum !== checksums[0])) {
    throw new Error(`the checksums of workload ${workload} are ${checksums}`);
  }
  for (let round = 0; round < ROUNDS; round++) {
    for (const job of best.keys()) {
      const turn = performance.now();
      while (performance.now() - turn < TURN_IN_MILLISECONDS) {
        const start = performance.now();
        run(job);
        best[job] = Math.min(best[job], performance.now() - start);
      }
    }
  }
  console.log(best.map((time) => time * 1000).join(" "));
}
