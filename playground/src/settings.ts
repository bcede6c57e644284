// The controls that depend on the source: one for each crate with several releases, and one for each feature.

import type { Answer } from "./answer.js";
import { byId, element, refill } from "./dom.js";
import type { State } from "./state.js";

export function showSettings(
  { crates, features }: Answer,
  state: State,
  change: (to: Partial<State>) => void,
): void {
  const versions = crates
    .filter(({ checked }) => checked.length > 1)
    .map(({ name, versionOf, checked, version }) => {
      const select = element("select", "", ...checked.toReversed().map((each) => new Option(each)));
      Object.assign(select, { id: `version-${name}`, value: version });
      select.onchange = () => change({ versions: { ...state.versions, [name]: select.value } });
      return element("label", "", `${versionOf.startsWith(`${name}-macros`) ? versionOf : name} `, select);
    });
  refill(byId("versions"), versions);

  const boxes = features.map((name) => {
    const box = element("input", "");
    Object.assign(box, { id: `feature-${name}`, type: "checkbox", checked: state.features.includes(name) });
    const others = state.features.filter((each) => each !== name);
    box.onchange = () => change({ features: box.checked ? [...others, name] : others });
    return element("label", "", box, ` feature ${name}`);
  });
  refill(byId("features"), boxes);
}
