// Reads cases, one JSON object a line, and prints each with the answers of `RegExp`.
//
// Spans are UTF-8 offsets. An edge between the halves of a character is moved as docs/flavors.md says,
// and a replacement that would show such an edge is left out. So is a run with one under `u` or `v`,
// which the standard rules out and V8 allows.

import { readFileSync } from "node:fs";

const FLAGS = { case_insensitive: "i", multi_line: "m", dot_matches_new_line: "s", unicode: "u", unicode_sets: "v" };

const splits = (text, at) => at > 0 && text.codePointAt(at - 1) > 0xffff;

/** The first match from `start`, with its edges moved. */
function search(regex, text, start) {
  regex.lastIndex = start;
  const found = regex.exec(text);
  if (!found) return null;
  const moved = (at) => (splits(text, at) ? at + (at <= found.index ? -1 : 1) : at);
  const named = Object.entries(found.indices.groups ?? {});
  return {
    groups: found.indices.map((span) => span?.map(moved)),
    named: named.map(([name, span]) => [name, span?.map(moved)]),
  };
}

function run(regex, text) {
  const inBytes = (span) => span?.map((at) => Buffer.byteLength(text.slice(0, at))) ?? null;
  const first = search(regex, text, 0);
  if (!first) return { text, groups: null };
  const all = [];
  for (let found = first; found; ) {
    const [start, end] = found.groups[0];
    all.push(inBytes([start, end]));
    found = search(regex, text, start < end ? end : end + (splits(text, end + 1) ? 2 : 1));
  }
  const named = Object.fromEntries(first.named.map(([name, span]) => [name, inBytes(span)]));
  return { text, groups: first.groups.map(inBytes), named, all };
}

function hasSplit(regex, text) {
  regex.lastIndex = 0;
  return [...text.matchAll(regex)].some((found) => found.indices.flat().some((at) => splits(text, at)));
}

function replace(regex, { template, text }) {
  return hasSplit(regex, text) ? [] : [{ template, text, result: text.replace(regex, template) }];
}

for (const line of readFileSync(0, "utf8").split("\n").filter(Boolean)) {
  const { id, flavor, options, pattern, runs = [], replace: edits = [] } = JSON.parse(line);
  const answer = { id, flavor, source: `node ${process.versions.node}`, options, pattern };
  const flags = (options?.split(",") ?? []).map((name) => FLAGS[name.trim()]).join("");
  try {
    const regex = new RegExp(pattern, `dg${flags}`);
    const kept = runs.filter(({ text }) => !/[uv]/.test(flags) || !hasSplit(regex, text));
    answer.runs = kept.map(({ text }) => run(regex, text));
    if (edits.length > 0) answer.replace = edits.flatMap((edit) => replace(regex, edit));
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    answer.error = error.message.split(": ").at(-1);
  }
  console.log(JSON.stringify(answer));
}
