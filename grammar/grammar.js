// tree-sitter-rust, extended with the valid Rust that it rejects. everycase reads only the outline of items
// and the errors, so the item nodes keep their names, while a false error matters more than a precise tree.
// test/grammar/forms.ts has an example for every change.

import base from "tree-sitter-rust/grammar.js";

/** Words that are keywords only in some places or editions, and names everywhere else. */
const CONTEXTUAL_KEYWORDS = "async auto default dyn gen macro_rules raw safe try union".split(" ");

/** The base grammar's precedences for these operators. */
const RANGE = 1;
const UNARY = 12;
const CALL = 15;

const list = (element) => optional(seq(element, repeat(seq(",", element)), optional(",")));
const attributed = ($, rule) => seq(repeat($.attribute_item), rule);
const visibility = ($) => optional($.visibility_modifier);
const generics = ($) => field("type_parameters", optional($.type_parameters));
const bound = ($) => choice($._type, $.lifetime, $.use_bounds);
const constArgument = ($) => choice($._literal, $.negative_literal, $.block);

/** Copies a rule from the leaves up. A choice loses the alternatives for which `change` returns nothing. */
function rewrite(rule, change) {
  if (rule.members) {
    return change({ ...rule, members: rule.members.flatMap((member) => rewrite(member, change) ?? []) });
  }
  if (!rule.content) return change(rule);
  const content = rewrite(rule.content, change);
  return content && change({ ...rule, content });
}

const isSymbol = (rule, ...names) => rule.type === "SYMBOL" && names.includes(rule.name);
const isText = (rule, text) => rule.type === "STRING" && rule.value === text;
const without = (rule, isUnwanted) => rewrite(rule, (part) => (isUnwanted(part) ? undefined : part));

/**
 * The base grammar makes keywords of `u8` and `str`, and lets `$x` stand outside macros. Here they are a
 * plain name and an error, and every name may be a contextual keyword.
 */
function withPlainNames($, rule) {
  return rewrite(rule, (part) => {
    if (part.type === "ALIAS" && part.content.members?.some((word) => isText(word, "u8"))) return undefined;
    if (isSymbol(part, "metavariable", "_reserved_identifier")) return undefined;
    return isSymbol(part, "identifier") ? $._name : part;
  });
}

const lexical = {
  _name: ($) => choice($.identifier, alias(choice(...CONTEXTUAL_KEYWORDS), $.identifier)),
  // A token of its own, so that the external scanner, which cannot skip these, runs again after it.
  _unicode_space: () => /[\u0085\u200e\u200f\u2028\u2029]/,
  shebang: () => choice(/#![ \t]*([^\s\x5b/]|\/[^*/\n]).*/, prec(-1, seq("#", "!"))),
  char_literal: (_, old) => withUnderscoresInEscapes(old),
  escape_sequence: (_, old) => withUnderscoresInEscapes(old),
  lifetime: ($) => prec(1, seq("'", $.identifier)),
  label: ($) => seq("'", $.identifier),
};

function withUnderscoresInEscapes(rule) {
  return rewrite(rule, (part) =>
    part.type === "PATTERN" && part.value.startsWith("u\\{")
      ? { ...part, value: "u\\{[0-9a-fA-F_]+\\}" }
      : part,
  );
}

/** A macro's input and a macro's rules are any balanced tokens. */
const macros = {
  token_tree: ($) =>
    choice(seq("(", repeat($._tokens), ")"), seq("[", repeat($._tokens), "]"), $._braced_tokens),
  _braced_tokens: ($) => seq("{", repeat($._tokens), "}"),
  _tokens: ($) => choice($.token_tree, $._literal, $.identifier, $._punctuation, "'"),
  _punctuation: () => /[-+*/%^!&|<>=@.,;:#?~$]/,
  macro_invocation: ($) => seq(field("macro", choice($.scoped_identifier, $._name)), "!", $.token_tree),
  // A call with braces ends its statement: `m! {} &mut a` is no bitwise and.
  _braced_macro_invocation: ($) =>
    prec(
      2,
      seq(field("macro", choice($.scoped_identifier, $._name)), "!", alias($._braced_tokens, $.token_tree)),
    ),
  macro_definition: ($) => {
    const rules = seq(repeat(seq($.macro_rule, ";")), optional($.macro_rule));
    const body = choice(seq("(", rules, ")", ";"), seq("[", rules, "]", ";"), seq("{", rules, "}"));
    return seq("macro_rules", "!", field("name", $._name), body);
  },
  macro_rule: ($) => seq(field("left", $.token_tree), "=>", field("right", $.token_tree)),
  declarative_macro_item: ($) =>
    seq(
      visibility($),
      "macro",
      field("name", $._name),
      optional(seq("(", repeat($._tokens), ")")),
      alias($._braced_tokens, $.token_tree),
    ),
  attribute: ($) =>
    seq($._path, optional(choice(seq("=", field("value", $._expression)), field("arguments", $.token_tree)))),
};

const items = {
  _declaration_statement: ($, old) =>
    choice(
      without(old, (part) => isSymbol(part, "attribute_item")),
      // At the start of a statement an attribute stands alone, whatever follows it.
      prec(UNARY + 1, $.attribute_item),
      alias($._braced_macro_invocation, $.macro_invocation),
      $.declarative_macro_item,
    ),
  visibility_modifier: (_, old) => old.members.find((member) => !isSymbol(member, "crate")),
  function_modifiers: ($) =>
    repeat1(choice("async", "default", "const", "safe", "unsafe", $.extern_modifier)),
  extern_modifier: ($) => seq("extern", optional(choice($.string_literal, $.raw_string_literal))),
  foreign_mod_item: ($) =>
    seq(visibility($), optional("unsafe"), $.extern_modifier, field("body", $.declaration_list)),
  struct_item: ($) =>
    seq(
      visibility($),
      "struct",
      field("name", $._type_identifier),
      generics($),
      choice(
        seq(optional($.where_clause), choice(field("body", $.field_declaration_list), ";")),
        seq(field("body", $.ordered_field_declaration_list), optional($.where_clause), ";"),
      ),
    ),
  const_item: ($) => seq(visibility($), optional("default"), "const", namedValue($)),
  static_item: ($) =>
    seq(
      visibility($),
      optional(choice("safe", "unsafe")),
      "static",
      optional($.mutable_specifier),
      namedValue($),
    ),
  type_item: ($) => seq(typeHead($), "=", field("type", $._type), optional($.where_clause), ";"),
  associated_type: ($) => seq(typeHead($), ";"),
  trait_item: ($) =>
    seq(
      visibility($),
      optional("const"),
      optional("unsafe"),
      optional("auto"),
      "trait",
      field("name", $._type_identifier),
      generics($),
      choice(
        seq(
          field("bounds", optional($.trait_bounds)),
          optional($.where_clause),
          field("body", $.declaration_list),
        ),
        seq("=", optional(bound($)), optional($.where_clause), ";"),
      ),
    ),
  impl_item: ($) =>
    seq(
      optional("default"),
      optional("unsafe"),
      "impl",
      generics($),
      optional("const"),
      optional(seq(optional("!"), field("trait", $._type), "for")),
      field("type", $._type),
      optional($.where_clause),
      field("body", $.declaration_list),
    ),
  parameters: ($) =>
    seq("(", list(attributed($, choice($.parameter, $.self_parameter, $.variadic_parameter, $._type))), ")"),
};

function namedValue($) {
  const value = optional(seq("=", field("value", $._expression)));
  return seq(field("name", $._name), ":", field("type", $._type), value, ";");
}

function typeHead($) {
  return seq(
    visibility($),
    optional("default"),
    "type",
    field("name", $._type_identifier),
    generics($),
    field("bounds", optional($.trait_bounds)),
    optional($.where_clause),
  );
}

/** A bound is read as a type, and `A + B` as one bounded type, as edition 2015 allows anyway. */
const types = {
  _type: ($, old) =>
    choice(old, $.higher_ranked_trait_bound, alias($.generic_type_with_turbofish, $.generic_type), "_"),
  trait_bounds: ($) => seq(":", optional(bound($))),
  bounded_type: ($) => prec.left(-1, seq(bound($), "+", optional(bound($)))),
  higher_ranked_trait_bound: ($) =>
    seq("for", field("type_parameters", $.type_parameters), field("type", $._type)),
  removed_trait_bound: ($) => seq(choice("?", seq("~", "const")), $._type),
  abstract_type: ($) => seq("impl", field("trait", bound($))),
  dynamic_type: ($) => seq("dyn", field("trait", bound($))),
  function_type: ($) =>
    seq(
      prec(
        CALL,
        seq(
          choice(
            field("trait", choice($._type_identifier, $.scoped_type_identifier)),
            seq(optional("unsafe"), optional($.extern_modifier), "fn"),
          ),
          field("parameters", $.parameters),
        ),
      ),
      optional(seq("->", field("return_type", $._type))),
    ),
  where_predicate: ($) => seq(field("left", choice($.lifetime, $._type)), field("bounds", $.trait_bounds)),
  type_parameters: ($) =>
    prec(
      1,
      seq("<", list(attributed($, choice($.type_parameter, $.lifetime_parameter, $.const_parameter))), ">"),
    ),
  type_arguments: ($) =>
    seq(
      token(prec(1, "<")),
      list(seq(choice($._type, $.type_binding, $.lifetime, constArgument($)), optional($.trait_bounds))),
      ">",
    ),
};

const expressions = {
  _expression_except_range: ($, old) => choice(old, $.attributed_expression),
  attributed_expression: ($) => prec(UNARY, seq($.attribute_item, $._expression)),
  // Only a block that is an expression takes a label: `where 'a: {}` has none.
  _expression_ending_with_block: ($, old) => choice(old, $.labeled_block),
  labeled_block: ($) => seq($.label, ":", $.block),
  block: ($) => seq("{", repeat($._statement), optional($._expression), "}"),
  arguments: ($) => seq("(", list($._expression), ")"),
  array_expression: ($) =>
    seq("[", choice(seq($._expression, ";", field("length", $._expression)), list($._expression)), "]"),
  tuple_expression: ($) => seq("(", $._expression, ",", list($._expression), ")"),
  range_expression: ($, old) => choice(old, prec.left(RANGE, seq("..=", $._expression))),
  // After `as B`, the `<` that opens type arguments would otherwise win over the longer token.
  binary_expression: (_, old) =>
    rewrite(old, (part) => (isText(part, "<=") ? alias(token(prec(1, "<=")), "<=") : part)),
  base_field_initializer: ($) => seq("..", optional($._expression)),
  closure_expression: (_, old) => without(old, (part) => isText(part, "_")),
  closure_parameters: ($) => seq("|", list(attributed($, choice($._pattern, $.parameter))), "|"),
  match_block: ($, old) => choice(old, seq("{", repeat1($.inner_attribute_item), "}")),
};

const patterns = {
  _pattern: ($, old) => choice(old, $.box_pattern),
  box_pattern: ($) => seq("box", $._pattern),
  tuple_pattern: ($) => seq("(", list($._pattern), ")"),
  struct_pattern: ($) =>
    seq(
      field(
        "type",
        choice(
          $._type_identifier,
          $.scoped_type_identifier,
          alias($.generic_type_with_turbofish, $.generic_type),
        ),
      ),
      "{",
      list(attributed($, choice($.field_pattern, $.remaining_field_pattern))),
      "}",
    ),
  field_pattern: ($, old) =>
    choice(
      seq(optional("box"), old),
      seq(field("name", $.integer_literal), ":", field("pattern", $._pattern)),
    ),
};

const baseRules = Object.keys(base.grammar.rules).map((name) => [name, ($, old) => withPlainNames($, old)]);
const plain = grammar(base, {
  name: "rust",
  rules: { ...Object.fromEntries(baseRules), _name: lexical._name },
});

export default grammar(plain, {
  name: "rust",
  extras: ($, old) => [...old, $._unicode_space],
  inline: (_, old) => old.filter((rule) => !isSymbol(rule, "_non_special_token", "_reserved_identifier")),
  conflicts: ($) => [
    // A parameter may be a bare type, so it starts like both a type and a pattern.
    [$._type, $._pattern],
    [$.unit_type, $.tuple_pattern],
    [$.scoped_identifier, $.scoped_type_identifier],
    [$.parameters, $.tuple_struct_pattern],
    [$.generic_type_with_turbofish, $.generic_pattern],
    // In a tuple struct, `pub (crate::A)` starts like `pub(crate) A`.
    [$.visibility_modifier],
    // Only later tokens tell a contextual keyword from a name.
    [$._name, $.macro_definition],
    [$._name, $.dynamic_type],
    [$._name, $.async_block],
    [$._name, $.gen_block],
    [$._name, $.try_block],
    // Several kinds of item start with the same modifiers.
    [$.function_modifiers, $.foreign_mod_item],
    [$.function_modifiers, $.const_item],
    [$.function_modifiers, $.impl_item],
    [$.function_modifiers, $.trait_item],
    // What `impl ! for` negates, and whether arms follow the attributes of a match.
    [$.impl_item, $.never_type],
    [$.match_block, $.match_arm, $.last_match_arm],
  ],
  rules: { ...lexical, ...macros, ...items, ...types, ...expressions, ...patterns },
});
