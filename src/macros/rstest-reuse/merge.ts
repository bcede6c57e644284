// Gives a function the attributes of a template, and, from 0.3, its arguments those of the template's arguments.

import { type Attribute, findAttribute } from "../../syntax/attribute.js";
import { functionTokens, type Parameter, readFunction } from "../../syntax/function.js";
import { readItem } from "../../syntax/read-items.js";
import { Cursor } from "../../tokens/cursor.js";
import { type Group, type Ident, spell, type Tokens, unsealed } from "../../tokens/token.js";
import type { MacroContext } from "../emulator.js";

type TemplateArguments = ReadonlyMap<string, Parameter>;

export function mergeTemplate(call: Group, context: MacroContext): Tokens {
  const input = Cursor.inside(call);
  const template = readFunction(readItem(input));
  input.expect(",");
  const fn = readFunction(readItem(new Cursor(unsealed(input.rest()), call.span)));
  const byName: TemplateArguments = new Map(
    template.parameters.flatMap((parameter) => (parameter.name ? [[parameter.name.text, parameter]] : [])),
  );
  return functionTokens({
    ...fn,
    attributes: [...template.attributes, ...fn.attributes],
    parameters: context.since("0.3.0")
      ? fn.parameters.map((parameter) => inherit(parameter, byName, context))
      : fn.parameters,
  });
}

function inherit(parameter: Parameter, template: TemplateArguments, context: MacroContext): Parameter {
  const linked = context.since("0.7.2") ? counterpart(linkedName(parameter), template) : undefined;
  const inherited = (linked ?? counterpart(parameter.name, template))?.attributes;
  if (!inherited) return parameter;
  // On a fixture, `#[from]` still has its meaning for rstest.
  const onlyLinks = linked && inherited.some(({ name }) => name === "case" || name === "values");
  const own = parameter.attributes.filter(({ name }) => !(onlyLinks && name === "from"));
  return { ...parameter, attributes: mergeAttributes(own, inherited, context.since("0.7.1")) };
}

function counterpart(name: Ident | undefined, template: TemplateArguments): Parameter | undefined {
  return name && (template.get(name.text) ?? template.get(name.text.replace(/^_/, "")));
}

function linkedName({ attributes }: Parameter): Ident | undefined {
  const [name, more] = unsealed(findAttribute(attributes, "from")?.arguments?.tokens ?? []);
  return name?.kind === "ident" && !more ? name : undefined;
}

function mergeAttributes(
  own: readonly Attribute[],
  inherited: readonly Attribute[],
  oneCase: boolean,
): Attribute[] {
  const ownCase = oneCase ? findAttribute(own, "case") : undefined;
  const isPlain = ownCase && !ownCase.value && !ownCase.arguments?.tokens.length;
  const chosenCase = (isPlain && findAttribute(inherited, "case")) || ownCase;
  const merged = own.map((attribute) => (attribute === ownCase && chosenCase) || attribute);
  const spellings = new Set(merged.map(({ meta }) => spell(meta)));
  for (const attribute of inherited) {
    const spelling = spell(attribute.meta);
    if (!spellings.has(spelling) && !(ownCase && attribute.name === "case")) merged.push(attribute);
    spellings.add(spelling);
  }
  return merged;
}
