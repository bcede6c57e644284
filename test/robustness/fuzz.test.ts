import { expect, test } from "vitest";
import { Fuzzer, faultOf } from "../../scripts/fuzz/trial.js";

test("damaged cases of the corpus cause no crash, and their tokens survive printing", async () => {
  const fuzzer = new Fuzzer();
  for (let seed = 1; seed <= 150; seed++)
    expect(await faultOf(fuzzer.input(seed)), `seed ${seed}`).toBeUndefined();
});
