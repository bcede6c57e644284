// tree-sitter-rust, extended to all that rustc's parser accepts, unstable syntax included. everycase reads only
// where items end and where errors are, so avoiding a false error matters more than building a precise tree.
// test/grammar/forms.ts has an example for every change.

import base from "tree-sitter-rust/grammar.js";

/** Words that are keywords only in some places or editions, and names everywhere else. */
const CONTEXTUAL_KEYWORDS =
  "async auto await builtin default dyn gen macro_rules pin raw reuse safe super try union".split(" ");

/** The base grammar's precedences for these operators. */
const CLOSURE = -1;
const RANGE = 1;
const UNARY = 12;
const FIELD = 14;
const CALL = 15;

const list = (element) => optional(seq(element, repeat(seq(",", element)), optional(",")));
const attributed = ($, rule) => seq(repeat($.attribute_item), rule);
const visibility = ($) => optional($.visibility_modifier);
const generics = ($) => field("type_parameters", optional($.type_parameters));
const bound = ($) => choice($._type, $.lifetime, $.modified_bound);
const constArgument = ($) => choice($._literal, $.negative_literal, $.block, $.const_block);
const modifiers = ($) => optional($.function_modifiers);
const initializer = ($) => optional(seq("=", field("value", $._expression)));
/** What may follow `&` or `ref`. */
const access = ($) => optional(choice($.mutable_specifier, $._pinned));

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
 * The base grammar makes keywords of `u8`, `str`, `self` and `crate`, and lets `$x` stand outside macros. Here
 * the former are plain names and the latter is an error. Every name may be a contextual keyword.
 */
function withPlainNames($, rule) {
  return rewrite(rule, (part) => {
    if (part.type === "ALIAS" && part.content.members?.some((word) => isText(word, "u8"))) return undefined;
    if (isSymbol(part, "metavariable", "_reserved_identifier", "self", "super", "crate")) return undefined;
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
  // The lexer takes any suffix. Only a later pass refuses `1px`.
  integer_literal: () => /[0-9][0-9a-zA-Z_]*/,
  _literal: ($, old) => seq(old, optional($._suffix)),
  _suffix: () => token.immediate(prec(1, /[a-zA-Z_][0-9a-zA-Z_]*/)),
  negative_literal: ($) => seq("-", $._literal),
  _literal_pattern: ($) => choice($._literal, $.negative_literal),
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
    const rules = repeat($._tokens);
    const body = choice(seq("(", rules, ")", ";"), seq("[", rules, "]", ";"), $._braced_tokens);
    return seq("macro_rules", "!", field("name", $._name), body);
  },
  builtin_syntax: ($) => seq("builtin", "#", $.identifier, $.token_tree),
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
      $.delegation_item,
      $.const_block_item,
    ),
  const_block_item: ($) => seq($.visibility_modifier, $.const_block),
  declaration_list: ($) => seq("{", repeat(choice($._declaration_statement, $.const_block)), "}"),
  visibility_modifier: ($) => seq("pub", optional($._scope)),
  _scope: ($) => seq("(", choice($._name, seq("in", $._path)), ")"),
  // The words before a function, an impl, a trait or a module, in any order.
  function_modifiers: ($) =>
    repeat1(
      choice(
        ..."async auto const default final gen safe unsafe".split(" "),
        $.extern_modifier,
        $.impl_restriction,
      ),
    ),
  impl_restriction: ($) => seq("impl", $._scope),
  mod_item: ($) =>
    seq(
      visibility($),
      optional("unsafe"),
      "mod",
      field("name", $._name),
      choice(";", field("body", $.declaration_list)),
    ),
  extern_crate_declaration: ($) =>
    seq(visibility($), "extern", "crate", field("name", $._name), optional(seq("as", $._name)), ";"),
  field_declaration: ($) =>
    seq(
      visibility($),
      optional("unsafe"),
      field("name", $._name),
      ":",
      field("type", $._type),
      initializer($),
    ),
  ordered_field_declaration_list: ($) =>
    seq("(", list(attributed($, seq(visibility($), $._type, initializer($)))), ")"),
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
  const_item: ($) =>
    seq(visibility($), optional(choice("default", "final")), optional("type"), "const", namedValue($)),
  _typed_value: ($) => seq(field("type", $._type), initializer($), optional($.where_clause), ";"),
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
      modifiers($),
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
  impl_item: ($) => seq(visibility($), modifiers($), $._impl_head, field("body", $.declaration_list)),
  _impl_head: ($) =>
    seq(
      "impl",
      generics($),
      optional("const"),
      optional(seq(optional("!"), field("trait", $._type), "for")),
      field("type", choice($._type, "..")),
      optional($.where_clause),
    ),
  delegation_item: ($) => {
    const path = choice($._path, $.generic_type_with_turbofish);
    const names = choice(
      seq(path, optional(seq("as", $._name))),
      seq(choice(path, $.bracketed_type), "::", choice("*", $.use_list)),
    );
    return seq(visibility($), "reuse", choice(names, seq(modifiers($), $._impl_head)), choice(";", $.block));
  },
  // `&'a mut self` reads as a type.
  parameters: ($) =>
    seq(
      "(",
      list(attributed($, choice($.parameter, $.self_parameter, $.variadic_parameter, $._type, ".."))),
      ")",
    ),
  parameter: ($) => seq(field("pattern", $._pattern), ":", field("type", $._type)),
  self_parameter: ($) => seq($.mutable_specifier, $.identifier),
  variadic_parameter: ($) => seq(optional(seq(field("pattern", $._pattern), ":")), "..."),
};

function namedValue($) {
  return seq(field("name", $._name), generics($), ":", $._typed_value);
}

function typeHead($) {
  return seq(
    visibility($),
    optional(choice("default", "final")),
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
    choice(
      old,
      $.higher_ranked_trait_bound,
      alias($.generic_type_with_turbofish, $.generic_type),
      $.use_bounds,
      $.builtin_syntax,
      "_",
    ),
  trait_bounds: ($) => seq(":", optional(bound($))),
  bounded_type: ($) => prec.left(-1, seq(choice($._type, $.lifetime), "+", optional(bound($)))),
  higher_ranked_trait_bound: ($) =>
    seq(choice("for", "unsafe"), $.type_parameters, field("type", choice($._type, $.modified_bound))),
  removed_trait_bound: ($) => seq("?", $._type),
  modified_bound: ($) =>
    prec.right(
      -2,
      seq(
        choice("!", "async", "const", seq("~", "const"), seq("[", "const", "]")),
        choice($._type, $.modified_bound),
      ),
    ),
  reference_type: ($) => seq("&", optional($.lifetime), access($), field("type", $._type)),
  _pinned: ($) => seq("pin", choice("const", $.mutable_specifier)),
  abstract_type: ($) => prec.right(seq("impl", field("trait", optional(bound($))))),
  dynamic_type: ($) => seq("dyn", field("trait", bound($))),
  function_type: ($) =>
    seq(
      prec(
        CALL,
        seq(
          choice(
            field("trait", choice($._type_identifier, $.scoped_type_identifier)),
            seq(choice($._name, $.scoped_identifier), "::"),
            seq(optional(choice("safe", "unsafe")), optional($.extern_modifier), "fn"),
          ),
          field("parameters", $.parameters),
        ),
      ),
      optional(seq("->", field("return_type", $._type))),
      optional(prec(-3, seq("::", $._type))),
    ),
  where_predicate: ($) =>
    attributed($, seq(choice($.lifetime, $._type), choice($.trait_bounds, seq(choice("=", "=="), $._type)))),
  const_parameter: ($) =>
    seq("const", field("name", $._name), ":", $._type, optional(seq("=", choice($._name, constArgument($))))),
  type_parameters: ($) =>
    prec(
      1,
      seq("<", list(attributed($, choice($.type_parameter, $.lifetime_parameter, $.const_parameter))), ">"),
    ),
  type_arguments: ($) =>
    seq(
      token(prec(1, "<")),
      list(seq($._generic_argument, optional(choice($.trait_bounds, seq("=", $._generic_argument))))),
      ">",
    ),
  _generic_argument: ($) => choice($._type, $.lifetime, constArgument($)),
};

const armAttributes = ($) => repeat(choice($.attribute_item, $.inner_attribute_item));

const expressions = {
  _expression_except_range: ($, old) =>
    choice(
      // `.await` reads as a field.
      without(old, (part) => isSymbol(part, "await_expression")),
      $.attributed_expression,
      $.postfix_match_expression,
      $.move_expression,
      "_",
      $.builtin_syntax,
    ),
  postfix_match_expression: ($) => prec(FIELD, seq($._expression, ".", "match", $.match_block)),
  move_expression: ($) => seq("move", "(", $._expression, ")"),
  return_expression: (_, old) =>
    rewrite(old, (part) => (isText(part, "return") ? choice(part, "become", seq("do", "yeet")) : part)),
  reference_expression: ($) =>
    prec(UNARY, seq("&", choice(seq("raw", choice("const", $.mutable_specifier)), access($)), $._expression)),
  generic_function: ($) =>
    prec(
      1,
      seq(
        choice($._name, $.scoped_identifier, $.field_expression),
        "::",
        choice($.type_arguments, $._call_arguments),
      ),
    ),
  _call_arguments: ($) => prec.right(seq($.parameters, optional(seq("->", $._type)))),
  scoped_type_identifier_in_expression_position: ($, old) =>
    choice(old, prec(-2, seq($.bracketed_type, "::", $._type_identifier))),
  let_declaration: (_, old) =>
    seq(
      optional("super"),
      without(old, (part) => isSymbol(part, "mutable_specifier")),
    ),
  let_condition: ($, old) => choice(old, seq($.attribute_item, $.let_condition)),
  for_expression: (_, old) =>
    rewrite(old, (part) => (isText(part, "for") ? seq(part, optional("await")) : part)),
  async_block: ($) => seq("async", optional("gen"), optional(choice("move", "use")), $.block),
  gen_block: ($) => seq("gen", optional(choice("move", "use")), $.block),
  try_block: ($) => seq("try", optional(seq("bikeshed", $._type)), $.block),
  attributed_expression: ($) => prec(UNARY, seq($.attribute_item, $._expression)),
  // Only a block that is an expression takes a label: `where 'a: {}` has none.
  _expression_ending_with_block: ($, old) => choice(old, $.labeled_block),
  labeled_block: ($) => seq($.label, ":", $.block),
  block: ($) => seq("{", repeat($._statement), optional($._expression), "}"),
  arguments: ($) => seq("(", list($._expression), ")"),
  array_expression: ($) =>
    seq("[", choice(seq($._expression, ";", field("length", $._expression)), list($._expression)), "]"),
  tuple_expression: ($) => seq("(", $._expression, ",", list($._expression), ")"),
  range_expression: ($) =>
    choice(
      prec.left(RANGE, seq(optional($._expression), choice("..", "..="), $._expression)),
      prec(RANGE, seq(optional($._expression), "..")),
    ),
  // After `as B`, the `<` that opens type arguments would otherwise win over the longer token.
  binary_expression: (_, old) =>
    rewrite(old, (part) => (isText(part, "<=") ? alias(token(prec(1, "<=")), "<=") : part)),
  base_field_initializer: ($) => seq("..", optional($._expression)),
  closure_expression: ($) =>
    prec(
      CLOSURE,
      seq(
        optional($.closure_modifiers),
        $.closure_parameters,
        choice(seq("->", $._type, $.block), $._expression),
      ),
    ),
  closure_modifiers: ($) =>
    repeat1(choice(seq("for", $.type_parameters), "const", "static", "async", "gen", "move", "use")),
  // After `async`, which may be a name, the lexer takes `||` for one token.
  closure_parameters: ($) =>
    choice("||", seq("|", list(attributed($, choice($._pattern, $.parameter))), "|")),
  break_expression: ($) => seq("break", optional($.label), optional(prec.left($._expression))),
  match_block: ($, old) => choice(old, seq("{", repeat1($.inner_attribute_item), "}")),
  // An arm whose pattern holds `!` needs no body.
  match_arm: ($, old) => choice(old, seq(armAttributes($), $.match_pattern, ",")),
  last_match_arm: ($, old) => choice(old, seq(armAttributes($), $.match_pattern, optional(","))),
};

const patterns = {
  _pattern: ($, old) => choice(old, $.box_pattern, $.never_type, $.builtin_syntax),
  _guarded_pattern: ($) => seq($._pattern, optional(seq("if", $._condition))),
  reference_pattern: ($) => seq("&", optional($._pinned), $._pattern),
  ref_pattern: ($) => seq("ref", optional($._pinned), $._pattern),
  box_pattern: ($) => seq("box", $._pattern),
  tuple_pattern: ($) => seq("(", list($._guarded_pattern), ")"),
  slice_pattern: ($) => seq("[", list($._guarded_pattern), "]"),
  tuple_struct_pattern: (_, old) =>
    rewrite(old, (part) => (isSymbol(part, "_pattern") ? { ...part, name: "_guarded_pattern" } : part)),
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
  field_pattern: ($) =>
    choice(
      seq(repeat(choice("box", "ref", $.mutable_specifier, $._pinned)), $._name),
      seq(choice($._name, $.integer_literal), ":", $._guarded_pattern),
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
  supertypes: () => [],
  inline: (_, old) => old.filter((rule) => !isSymbol(rule, "_non_special_token", "_reserved_identifier")),
  conflicts: ($) => [
    // A parameter may be a bare type, so it starts like both a type and a pattern.
    [$._type, $._pattern],
    [$.unit_type, $.tuple_pattern],
    [$.scoped_identifier, $.scoped_type_identifier],
    [$.parameters, $.tuple_struct_pattern],
    [$.generic_type_with_turbofish, $.generic_pattern],
    [$.parameters, $.remaining_field_pattern],
    [$.self_parameter, $._name],
    // In a tuple struct, `pub (crate::A)` starts like `pub(crate) A`, and `impl(crate)` is as ambiguous.
    [$._type, $._scope],
    [$.visibility_modifier],
    // Only later tokens tell a contextual keyword from a name.
    [$._name, $.macro_definition],
    [$._name, $.dynamic_type],
    [$._name, $.async_block],
    [$._name, $.gen_block],
    [$._name, $.try_block],
    [$._name, $.closure_modifiers],
    [$._name, $.delegation_item],
    [$._name, $.for_expression],
    // Items, blocks and closures start with the same modifiers.
    [$.function_modifiers],
    [$.function_modifiers, $.foreign_mod_item],
    [$.function_modifiers, $.const_item],
    [$.closure_modifiers, $.function_modifiers],
    [$.closure_modifiers, $.function_modifiers, $.const_item],
    [$.closure_modifiers, $.function_modifiers, $.async_block],
    [$.closure_modifiers, $.static_item],
    [$.closure_modifiers, $.async_block],
    [$.closure_modifiers, $.gen_block],
    [$.closure_modifiers, $.use_declaration],
    // In `Fn() -> A::B`, the `::B` may continue the return type or the whole path.
    [$._type, $.scoped_type_identifier],
    [$._type, $.scoped_identifier, $.scoped_type_identifier],
    [$.function_type],
    // Whether a value follows, as in `break [a]` but not in `while break {}`.
    [$.break_expression],
    [$.range_expression],
    // What `impl ! for` negates, and whether arms follow the attributes of a match.
    [$._impl_head, $.never_type],
    [$.match_block, $.match_arm, $.last_match_arm],
  ],
  rules: { ...lexical, ...macros, ...items, ...types, ...expressions, ...patterns },
});
