// A uidspec adapter to copy. Put your own code behind the functions in OPS, then:
//
//     uidspec run --skip-tag quirk -- node adapter.js
//
// `uidspec ops` lists every op and its arguments. Print nothing but replies; log with
// console.error. The file runs both as CommonJS and as an ES module.
"use strict";

// Your port: replace this part with an import.

/** The port's own way of refusing a file. */
class DumpError extends Error {}

/**
 * The users in the output of `pm list users`.
 * @param {Buffer} dump
 */
function parseUserIds(dump) {
  const found = [...dump.toString().matchAll(/(?:^|\n)[ \t]*UserInfo\{(\d{1,10}):/g)];
  if (found.length === 0) throw new DumpError("no user is listed");
  return found.map((match) => Number(match[1]));
}

// The ops. Each function gets the op's arguments and the API level, and may be async.

/** Throw new Refused("not_found") where Android fails; the text is the error's name. */
class Refused extends Error {}

/** Throw new Skipped("why") for an input that the port is not for. That is no failure. */
class Skipped extends Error {}

/** @type {Record<string, (args: any, api: number) => unknown>} */
const OPS = {
  get_user_id: ({ uid }) => Math.trunc(uid / 100000), // Java's division rounds towards zero.

  read_user_dump({ data }) {
    const dump = Buffer.from(data, "base64");
    if (dump[0] === 0xff && dump[1] === 0xfe) throw new Skipped("the port does not read UTF-16");
    try {
      return parseUserIds(dump).map((id) => ({ id }));
    } catch (error) {
      // Catch only what the port throws on purpose. answer() reports the rest.
      throw error instanceof DumpError ? new Refused("malformed", { cause: error }) : error;
    }
  },
};

const GREETING = {
  name: "my-port",
  ops: Object.keys(OPS),
  api: [17, 36],
  // The commands that the port runs. `uidspec ops --op read_user_dump` lists the choices.
  takes: { read_user_dump: ["pm list users"] },
  // The parts of a result that the port has: here each user's id, but no name or flags.
  fields: { read_user_dump: ["*.id"] },
  // The inputs that it does not take: here binary files. Remove these if it reads them.
  skip_tags: ["abx", "axml"],
};

// The protocol. Nothing below needs changing.

/** @param {{op: string, api: number, args: unknown}} request */
async function answer({ op, api, args }) {
  if (op === "hello") return { ok: GREETING };
  try {
    return { ok: (await OPS[op](args, api)) ?? null };
  } catch (error) {
    // The cause's text tells one fault from another in the report.
    if (error instanceof Refused) return { error: error.message, message: error.cause?.toString() };
    if (error instanceof Skipped) return { skip: error.message };
    // No case expects this error, so it fails wherever answers are compared. A crash would also
    // fail the `strict` inputs, which no device gives, and cost a restart for each.
    return { error: "exception", message: String(error) };
  }
}

// Only LF ends a request. Some releases of readline also split at U+2028, which a string may hold.
async function serve() {
  let unfinished = "";
  for await (const chunk of process.stdin.setEncoding("utf8")) {
    const lines = chunk.split("\n");
    lines[0] = unfinished + lines[0];
    unfinished = lines.pop();
    for (const line of lines) {
      const request = JSON.parse(line);
      process.stdout.write(JSON.stringify({ id: request.id, ...(await answer(request)) }) + "\n");
    }
  }
}

serve();
