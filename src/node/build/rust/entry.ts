// Inside its own crate a procedural macro is an ordinary function. So we compile that crate with one more macro,
// which calls the others and writes down what they return. That is one step of expansion, on stable Rust.

import type { MacroKind } from "../../../build/questions.js";
import { SEAL } from "../../../build/wire.js";

export const ENTRY_NAME = "__everycase_call";

/** Names the file that the entry appends to: a line `start N`, then a line `N OUTCOME BYTES` and those bytes. */
export const RESULTS_VARIABLE = "EVERYCASE_RESULTS";

export interface ExportedMacro {
  readonly kind: MacroKind;
  readonly name: string;
  /** The same as `name`, except for a derive. */
  readonly functionName: string;
}

/** What to append to the crate's root. It must compile in every edition, whatever the crate imports or forbids. */
export function entrySource(macros: readonly ExportedMacro[]): string {
  return `
#[proc_macro]
pub fn ${ENTRY_NAME}(input: __everycase::TokenStream) -> __everycase::TokenStream {
    __everycase::answer(input, |name, arguments, item| match name {
${macros.map(armOf).join("\n")}
        _ => __everycase::missing(),
    })
}
${SUPPORT}`;
}

/** A `cfg` may have removed the function. The glob import then finds none, and the fallback outside it is used. */
function armOf({ kind, name, functionName }: ExportedMacro): string {
  const isAttribute = kind === "attribute";
  const stream = "__everycase::TokenStream";
  const parameters = isAttribute ? `_: ${stream}, _: ${stream}` : `_: ${stream}`;
  const inputs = isAttribute ? "__arguments, __item" : "__item";
  return `        "${kind} ${name}" => {
            let (__arguments, __item) = (arguments, item);
            {
                fn ${functionName}(${parameters}) -> ${stream} { __everycase::missing() }
                { use self::*; ${functionName}(${inputs}) }
            }
        }`;
}

const SUPPORT: string = String.raw`
mod __everycase {
    extern crate proc_macro as bridge;
    extern crate std as library;
    pub use self::bridge::TokenStream;
    use self::bridge::{Delimiter, Group, Spacing, Span, TokenTree};
    use self::library::collections::HashMap;
    use self::library::io::Write;
    use self::library::prelude::v1::*;
    use self::library::{env, fs, panic};

    const OUTPUT_LIMIT: usize = 64 << 20;

    struct Missing;

    pub fn missing() -> TokenStream {
        panic::resume_unwind(Box::new(Missing))
    }

    /// The input is the macro's one or three groups, then the call's number, the macro's name and whether
    /// there are sealed groups.
    pub fn answer(input: TokenStream, call: fn(&str, TokenStream, TokenStream) -> TokenStream) -> TokenStream {
        let mut trees: Vec<TokenTree> = input.into_iter().collect();
        let mut last = || trees.pop().unwrap().to_string();
        let (has_seals, name, number) = (last() == "true", last(), last());
        let parts: Vec<TokenStream> = trees
            .iter()
            .map(|tree| match *tree {
                TokenTree::Group(ref group) if has_seals => sealed(group.stream()),
                TokenTree::Group(ref group) => group.stream(),
                _ => TokenStream::new(),
            })
            .collect();
        let (arguments, item) = match parts.len() {
            1 => (TokenStream::new(), parts[0].clone()),
            _ => (parts[0].clone(), [&parts[2], &parts[1]].iter().map(|&part| part.clone()).collect()),
        };
        let path = env::var_os("${RESULTS_VARIABLE}").unwrap();
        let mut results = fs::OpenOptions::new().append(true).open(path).unwrap();
        results.write_all(["start ", &*number, "\n"].concat().as_bytes()).unwrap();
        let output = panic::catch_unwind(panic::AssertUnwindSafe(|| call(name.trim_matches('"'), arguments, item)));
        let (outcome, text) = match output {
            Ok(tokens) => match Writer::new(parts).write(tokens) {
                Some(text) => ("tokens", text),
                None => ("large", (OUTPUT_LIMIT >> 20).to_string()),
            },
            Err(ref payload) if payload.is::<Missing>() => ("missing", String::new()),
            Err(payload) => {
                let literal = payload.downcast_ref::<&str>().map(|text| text.to_string());
                ("panic", literal.or(payload.downcast_ref::<String>().cloned()).unwrap_or_default())
            }
        };
        let heading = [&*number, outcome, &*text.len().to_string()].join(" ");
        results.write_all([&*heading, "\n", &*text].concat().as_bytes()).unwrap();
        TokenStream::new()
    }

    fn sealed(stream: TokenStream) -> TokenStream {
        if !stream.to_string().contains("${SEAL}") {
            return stream;
        }
        let mut trees: Vec<TokenTree> = Vec::new();
        let mut is_sealed = false;
        for tree in stream {
            match tree {
                TokenTree::Ident(ref name) if name.to_string() == "${SEAL}" => is_sealed = true,
                TokenTree::Group(ref group) if is_sealed || group.to_string().contains("${SEAL}") => {
                    let delimiter = if is_sealed { Delimiter::None } else { group.delimiter() };
                    let mut rebuilt = Group::new(delimiter, sealed(group.stream()));
                    rebuilt.set_span(group.span());
                    trees.push(TokenTree::Group(rebuilt));
                    is_sealed = false;
                }
                other => trees.push(other),
            }
        }
        trees.into_iter().collect()
    }

    /// Lines and columns are stable only in recent releases. The debug form has always been "#0 bytes(3..7)".
    fn range(span: Span) -> Option<(usize, usize)> {
        let text = self::library::format!("{:?}", span);
        let mut numbers = text[text.find('(')? + 1..].trim_end_matches(')').split("..");
        Some((numbers.next()?.parse().ok()?, numbers.next()?.parse().ok()?))
    }

    type Level = Vec<((usize, usize), Group)>;

    /// Spells tokens as wire.ts describes.
    struct Writer {
        call: (usize, usize),
        input: TokenStream,
        /// The groups directly inside each input group that has been looked into, by where that one starts.
        levels: HashMap<usize, Level>,
        size: usize,
    }

    impl Writer {
        fn new(parts: Vec<TokenStream>) -> Writer {
            let call = range(Span::call_site()).unwrap_or((0, 0));
            Writer { call: call, input: parts.into_iter().collect(), levels: HashMap::new(), size: 0 }
        }

        fn write(&mut self, tokens: TokenStream) -> Option<String> {
            let mut text = String::new();
            for tree in tokens {
                let call = self.call;
                let place = range(tree.span()).filter(|place| place.0 > call.0 && place.1 <= call.1);
                let (kind, payload) = match tree {
                    TokenTree::Ident(ident) => ('i', ident.to_string()),
                    TokenTree::Literal(literal) => ('l', literal.to_string()),
                    TokenTree::Punct(punct) => {
                        (if punct.spacing() == Spacing::Joint { 'j' } else { 'p' }, punct.as_char().to_string())
                    }
                    TokenTree::Group(group) => self.write_group(group, place)?,
                };
                text.push(kind);
                if let Some(place) = place {
                    text.push_str(&(place.0 - call.0).to_string());
                }
                let units = if payload.is_ascii() { payload.len() } else { payload.encode_utf16().count() };
                text.push(',');
                text.push_str(&units.to_string());
                text.push(':');
                text.push_str(&payload);
                self.size += 4 + if "il".contains(kind) { payload.len() } else { 1 };
                if self.size > OUTPUT_LIMIT {
                    return None;
                }
            }
            Some(text)
        }

        fn write_group(&mut self, group: Group, place: Option<(usize, usize)>) -> Option<(char, String)> {
            if let Some(original) = place.and_then(|place| self.input_group(place)) {
                let text = group.to_string();
                let may_hold_attribute = ["#", "[doc", "macro", "///", "//!", "/*"].iter().any(|&mark| text.contains(mark));
                if !may_hold_attribute && original.delimiter() == group.delimiter() && text == original.to_string() {
                    return Some(('=', String::new()));
                }
            }
            let kind = match group.delimiter() {
                Delimiter::Parenthesis => '(',
                Delimiter::Bracket => '[',
                Delimiter::Brace => '{',
                Delimiter::None => 'n',
            };
            Some((kind, self.write(group.stream())?))
        }

        fn input_group(&mut self, place: (usize, usize)) -> Option<Group> {
            let (mut start, mut stream) = (self.call.0, self.input.clone());
            loop {
                let level = self.levels.entry(start).or_insert_with(|| groups_of(stream));
                let index = level.binary_search_by_key(&place.0, |entry| (entry.0).0).unwrap_or_else(|after| after.wrapping_sub(1));
                let (found, ref group) = *level.get(index)?;
                if found == place {
                    return Some(group.clone());
                }
                if found.0 <= start || found.1 < place.1 {
                    return None;
                }
                start = found.0;
                stream = group.stream();
            }
        }
    }

    fn groups_of(stream: TokenStream) -> Level {
        let groups = stream.into_iter().filter_map(|tree| match tree {
            TokenTree::Group(group) => Some((range(group.span())?, group)),
            _ => None,
        });
        groups.collect()
    }
}
`;
