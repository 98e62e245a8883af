#!/usr/bin/env node
// Runs a test binary that was built for wasm32-unknown-unknown.
//
// That target has no arguments and no output, so every test runs, and the first panic is a trap. The
// trap's stack names the test. The harness itself ignores the tests that should panic.
import { readFileSync } from "node:fs";

const [file, ...rest] = process.argv.slice(2);
if (rest.length > 0) {
  console.error(`a WebAssembly test binary takes no arguments, and was given: ${rest.join(" ")}`);
  process.exit(2);
}
Error.stackTraceLimit = 60;
const { instance } = await WebAssembly.instantiate(readFileSync(file));
process.exitCode = instance.exports.main(0, 0);
console.log(`test result: ${process.exitCode === 0 ? "ok" : "FAILED"}`);
