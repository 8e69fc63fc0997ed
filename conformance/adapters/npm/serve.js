// The protocol's loop, for a reader of compiled manifests.
"use strict";
const readline = require("node:readline");

/** @typedef {{package: unknown, shared_user: unknown, permissions: unknown[]}} Manifest */

/**
 * @param {string} name
 * @param {(data: Buffer) => Manifest} read Throws to refuse the file.
 */
function serve(name, read) {
  /** @param {{op: string, args: {data: string}}} request */
  function answer({ op, args }) {
    if (op === "hello") {
      return { ok: { name, ops: ["read_manifest"], api: [35, 35], skip_tags: ["text", "abx"] } };
    }
    const data = Buffer.from(args.data, "base64");
    try {
      const manifest = read(data);
      const permissions = [...new Set(manifest.permissions)]
        .filter((each) => each !== undefined)
        .sort((a, b) => Buffer.compare(Buffer.from(`${a}`), Buffer.from(`${b}`)));
      return {
        ok: { package: manifest.package ?? null, shared_user: manifest.shared_user || null, permissions },
      };
    } catch (problem) {
      return { error: "malformed", message: String(problem) };
    }
  }
  readline.createInterface({ input: process.stdin }).on("line", (line) => {
    const request = JSON.parse(line);
    console.log(JSON.stringify({ id: request.id, ...answer(request) }));
  });
}

module.exports = { serve };
