// Before 0.13, rstest has no library beside its macros, so each conversion of a string spells out its traits.

import type { Type } from "../../syntax/ast/index.js";
import { stringLiteral } from "../../tokens/quote.js";
import type { Tokens } from "../../tokens/token.js";
import { reprint } from "../reprint/index.js";
import type { Release } from "./release.js";

export function inlineConversion(text: Tokens, type: Type, { quote, site }: Release): Tokens {
  const method = quote`fn magic_conversion(&self, input: &'a str)`;
  // The real macro calls `stringify!`, whose result has its apostrophes escaped.
  const plain = stringLiteral(site, reprint(type));
  const name = { ...plain, text: plain.text.replaceAll("'", "\\'") };
  return quote`{
    struct __Wrap<T>(std::marker::PhantomData<T>);
    trait __ViaParseDebug<'a, T> { ${method} -> T; }
    impl<'a, T> __ViaParseDebug<'a, T> for &&__Wrap<T> where T: std::str::FromStr, T::Err: std::fmt::Debug {
      ${method} -> T { T::from_str(input).unwrap() }
    }
    trait __ViaParse<'a, T> { ${method} -> T; }
    impl<'a, T> __ViaParse<'a, T> for &__Wrap<T> where T: std::str::FromStr {
      ${method} -> T {
        match T::from_str(input) {
          Ok(v) => v,
          Err(_) => { panic!("Cannot parse '{}' to get {}", input, ${name}); }
        }
      }
    }
    trait __ViaIdent<'a, T> { ${method} -> T; }
    impl<'a> __ViaIdent<'a, &'a str> for &&__Wrap<&'a str> { ${method} -> &'a str { input } }
    (&&&__Wrap::<${type.tokens}>(std::marker::PhantomData)).magic_conversion(${text})
  }`;
}
