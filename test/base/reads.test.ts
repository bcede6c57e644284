import { expect, test } from "vitest";
import { memoryFiles } from "../../src/base/files/memory.js";
import { RecordingFiles } from "../../src/base/files/recording.js";
import { ReadLog, recordingVariables } from "../../src/base/reads.js";

test("a record holds what was asked, found or not, and what its dependencies ask later", () => {
  const [log, dependency] = [new ReadLog(), new ReadLog()];
  log.include(dependency);
  dependency.include(log);
  const files = new RecordingFiles(memoryFiles({ "/p/a.rs": "", "/p/d/x": "" }), log);
  files.size("/p/a.rs");
  files.read("/p/d/../a.rs");
  files.size("/p/absent.rs");
  files.list("/p/d");
  const env = recordingVariables({ SET: "1", UNREAD: "2" }, log);
  expect([env.SET, env.UNSET]).toEqual(["1", undefined]);
  dependency.noteFile("/dep/lib.rs");
  dependency.noteCfg("dep: built", undefined);
  expect(log.toReads()).toEqual({
    files: ["/dep/lib.rs", "/p/a.rs"],
    probes: ["/p/absent.rs"],
    folders: ["/p/d"],
    variables: [
      ["SET", "1"],
      ["UNSET", null],
    ],
    cfgs: [["dep: built", null]],
  });
  const paths = ["/dep/lib.rs", "/p/absent.rs", "/p/d/deep/new", "/p/other.rs"];
  expect(paths.map((path) => log.dependsOn(path))).toEqual([true, true, true, false]);
  expect(paths.map((path) => log.dependsOnContentOf(path))).toEqual([true, false, false, false]);
});
