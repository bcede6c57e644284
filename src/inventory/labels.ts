/** A longer value is cut, so that one table of data does not fill the screen. */
const LONGEST_VALUE = 60;

/** `case_2 (text = "2m", expected = 120)`, on one line. */
export function withArguments(
  label: string,
  values: readonly { readonly name: string; readonly value: string }[] = [],
): string {
  const pairs = values.map(({ name, value }) => `${name} = ${shortened(value.replace(/\s*\n\s*/g, " "))}`);
  return pairs.length === 0 ? label : `${label} (${pairs.join(", ")})`;
}

/** The middle goes, since paths and sentences that start alike differ at their ends. */
function shortened(value: string): string {
  const characters = [...value];
  if (characters.length <= LONGEST_VALUE) return value;
  return `${characters.slice(0, LONGEST_VALUE / 2).join("")}…${characters.slice(1 - LONGEST_VALUE / 2).join("")}`;
}
