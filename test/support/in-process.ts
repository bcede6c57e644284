import { vi } from "vitest";
import { openOnce } from "../../src/api/open.js";
import { readPasted } from "../../src/cli/pasted.js";
import { createProgram } from "../../src/cli/program.js";
import { nodeHost } from "../../src/node/host.js";

/** Runs a command line without the cost of a process. An error that the bin would print is thrown. */
export async function inProcess(args) {
  const written = { stdout: "", stderr: "" };
  const spies = Object.keys(written).map((name) =>
    vi.spyOn(process[name], "write").mockImplementation((text) => {
      written[name] += text;
      return true;
    }),
  );
  const separator = args.includes("--") ? args.indexOf("--") : args.length;
  const invocation = { trailing: args.slice(separator + 1), open: async () => openOnce(nodeHost()) };
  try {
    await createProgram(invocation).parseAsync(readPasted(args.slice(0, separator)).args, { from: "user" });
    return { ...written, status: process.exitCode };
  } finally {
    for (const spy of spies) spy.mockRestore();
    process.exitCode = undefined;
  }
}
