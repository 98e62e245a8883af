#!/usr/bin/env node
// Runs a test binary that was built for wasm32-unknown-unknown.
import { readFileSync } from "node:fs";
Error.stackTraceLimit = 60;
const { instance } = await WebAssembly.instantiate(readFileSync(process.argv[2]));
console.log(instance.exports.main(0, 0));
