// Ties the page together: a control changes the state, and the worker's answer redraws the page.

import type { Answer } from "./answer.js";
import { byId, refill } from "./dom.js";
import { expansionView, SourceEditor } from "./editors.js";
import { Engine } from "./engine.js";
import { EXAMPLES, stateOfExample } from "./examples.js";
import { explanationItems, remarkItems } from "./notes.js";
import { showSettings } from "./settings.js";
import { fromFragment, type State, TARGETS, toFragment } from "./state.js";
import { showTree } from "./tree.js";

/** Milliseconds. Browsers limit how often the address may change. */
const LINK_PAUSE = 300;

const exampleChoice = byId<HTMLSelectElement>("example");
const targetChoice = byId<HTMLSelectElement>("target");
const allMacros = byId<HTMLInputElement>("all-macros");
const status = byId("status");
const showCode = expansionView(byId("expansion"));
const editor = new SourceEditor(byId("source"), (source, line) => {
  if (source !== state.source || line !== state.line) change({ source, line });
});
const engine = new Engine((reply) => {
  document.body.ariaBusy = "false";
  if ("answer" in reply) show(reply.answer);
  else status.textContent = reply.error;
});

let state = stateOfExample(Object.keys(EXAMPLES)[0] as string);
let shown: Answer | undefined;
let isLinkDamaged = false;
let linkTimer: ReturnType<typeof setTimeout> | undefined;

function change(to: Partial<State>): void {
  isLinkDamaged = false;
  load({ ...state, ...to });
  clearTimeout(linkTimer);
  linkTimer = setTimeout(updateLink, LINK_PAUSE);
}

function load(next: State): void {
  state = next;
  exampleChoice.value = Object.keys(EXAMPLES).find((name) => EXAMPLES[name]?.source === state.source) ?? "";
  targetChoice.value = state.target;
  allMacros.checked = state.allMacros;
  document.body.ariaBusy = "true";
  engine.ask(state);
}

async function updateLink(): Promise<void> {
  history.replaceState(null, "", `#${await toFragment(state)}`);
}

async function openLink(): Promise<void> {
  const fragment = location.hash.slice(1);
  const linked = await fromFragment(fragment);
  isLinkDamaged = fragment !== "" && !linked;
  load(linked ?? state);
  editor.load(state.source, state.line);
}

function show(answer: Answer): void {
  const { tests, chosen, remarks } = answer;
  const { steps } = state;
  const count = `${tests.length} ${tests.length === 1 ? "test" : "tests"}`;
  status.textContent = isLinkDamaged ? `${count}. The link is damaged, so this is an example.` : count;
  showSettings(answer, state, change);
  showTree(byId("tests"), tests, chosen, (path) => change({ chosen: path }));
  const cases = tests.filter(
    ({ name, file }) => file === "src/lib.rs" && `${name}::`.startsWith(`${chosen}::`),
  );
  editor.markCases(chosen ? cases : [], chosen !== shown?.chosen);
  editor.underline(remarks);
  showCode(answer.code);
  byId("expansion-title").textContent = chosen ? `Code of ${chosen}` : "Expansion";
  byId("whole-file").hidden = !chosen;
  byId("step").textContent =
    steps === undefined || !answer.hasNextStep ? "result" : steps === 0 ? "as written" : `step ${steps}`;
  byId("step-back").ariaDisabled = String(steps === 0);
  refill(
    byId("findings"),
    remarkItems(remarks, (place) => editor.goTo(place)),
  );
  refill(byId("rules"), explanationItems(answer.explanations));
  shown = answer;
}

exampleChoice.append(
  Object.assign(new Option("(your own)", ""), { hidden: true }),
  ...Object.keys(EXAMPLES).map((name) => new Option(name)),
);
targetChoice.append(...Object.entries(TARGETS).map(([triple, name]) => new Option(name, triple)));
exampleChoice.onchange = () => {
  change({ steps: undefined, chosen: undefined, ...stateOfExample(exampleChoice.value) });
  editor.load(state.source, state.line);
};
targetChoice.onchange = () => change({ target: targetChoice.value as State["target"] });
allMacros.onchange = () => change({ allMacros: allMacros.checked });
byId("whole-file").onclick = () => change({ chosen: undefined });
// From the result, either button starts a walk through the steps.
byId("step-back").onclick = () => change({ steps: Math.max((state.steps ?? 0) - 1, 0) });
byId("step-on").onclick = () =>
  change({ steps: state.steps !== undefined && shown?.hasNextStep ? state.steps + 1 : 1 });
byId("settings").onsubmit = (event) => event.preventDefault();
byId("share").onclick = async () => {
  await updateLink();
  const copying = navigator.clipboard?.writeText(location.href) ?? Promise.reject();
  byId("share").textContent = await copying.then(
    () => "Copied",
    () => "Copy the address above",
  );
  setTimeout(() => byId("share").replaceChildren("Copy link"), 2_000);
};
addEventListener("hashchange", openLink);
await openLink();
