import { expect, test } from "vitest";
import { ciTrial, reportTrial } from "../../scripts/fuzz/readers.js";
import { Fuzzer, faultOf } from "../../scripts/fuzz/trial.js";

test("damaged cases of the corpus cause no crash, and their tokens survive printing", async () => {
  const fuzzer = new Fuzzer();
  for (let seed = 1; seed <= 150; seed++)
    expect(await faultOf(fuzzer.input(seed)), `seed ${seed}`).toBeUndefined();
});

test.each([
  ["reports", reportTrial],
  ["workflows, recipes and scripts", ciTrial],
])("damaged %s cause no crash", async (_, makeTrial) => {
  const trial = makeTrial();
  for (let seed = 1; seed <= 100; seed++) expect(await trial(seed), `seed ${seed}`).toBeUndefined();
});
