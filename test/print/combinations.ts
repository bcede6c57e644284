// Small pieces of Rust, and the places in a function body where each kind can stand. `§` marks the place.

export interface Family {
  readonly fragment: "expr" | "ty" | "pat" | "path";
  readonly pieces: readonly string[];
  readonly places: readonly string[];
}

const split = (text: string): string[] => text.trim().split(/\s*¦\s*/);

export const FAMILIES: readonly Family[] = [
  {
    fragment: "expr",
    pieces: split(`
      a ¦ 1 ¦ -1 ¦ 1. ¦ "s" ¦ a::b ¦ <A>::b ¦ f::<A> ¦ a + b ¦ a * b ¦ a < b ¦ a == b ¦ a && b ¦ a || b ¦
      a | b ¦ a & b ¦ a << b ¦ a = b ¦ a += b ¦ a as A ¦ a as A<B> ¦ a + b as A ¦ -a as A ¦ -a ¦ !a ¦ *a ¦
      &a ¦ &mut a ¦ &raw const a ¦ a..b ¦ a.. ¦ ..b ¦ .. ¦ ..=b ¦ a() ¦ a.b ¦ a.0 ¦ a.b() ¦ a[0] ¦ a? ¦
      a.await ¦ (a, b) ¦ [a, b] ¦ S { a } ¦ S { a }.b ¦ a == S { b } ¦ || S { a } ¦ return S { a } ¦ { a }
      ¦ { a }.b ¦ { a } + b ¦ unsafe { a } ¦ async { a } ¦ const { a } ¦ 'a: { b } ¦ if a { b } else { c }
      ¦ match a {} ¦ match a {}.b() ¦ match a {} - 1 ¦ loop {} ¦ |a| b ¦ || a ¦ move |a: A| -> B { a } ¦
      async || a ¦ return ¦ return a ¦ break ¦ break a ¦ break 'a ¦ continue ¦ a + return b ¦ a + || b ¦
      -return ¦ n!() ¦ n! {} ¦ n! {}.a ¦ a + n! {} ¦ a + { b }`),
    places: split(`
      §; ¦ § ¦ §; a ¦ § + c; ¦ c + §; ¦ § * c; ¦ c * §; ¦ c - § - d; ¦ c + § * d; ¦ § < c; ¦ § << c; ¦
      c < §; ¦ c < § && d > e; ¦ c + § < d; ¦ -§ < d; ¦ § == c; ¦ § && c; ¦ c && §; ¦ c || § || d; ¦
      c | §; ¦ c & §; ¦ § = c; ¦ c = §; ¦ c += §; ¦ c = § = d; ¦ § as C; ¦ -§; ¦ !§; ¦ *§; ¦ &§; ¦ &mut §;
      ¦ &§.c; ¦ {} -§; ¦ {} *§; ¦ if c {} &§; ¦ c as D<E> - §; ¦ §..c; ¦ c..§; ¦ §..; ¦ ..§; ¦ ..=§; ¦
      §(); ¦ §.c; ¦ §.0; ¦ §.c(); ¦ §[c]; ¦ §?; ¦ §.await; ¦ f(§); ¦ f(§ + c, §); ¦ [§; §]; ¦
      T { c: §, ..§ }; ¦ let c = §; ¦ let c = §.d; ¦ let c = § else { d }; ¦ let c = d + § else { e }; ¦
      let c = &§ else { d }; ¦ if § {} ¦ if !§ {} ¦ if § == c {} ¦ if c == § {} ¦ if §.c() {} ¦
      if { c } == § {} ¦ if let C = § {} ¦ if let C { d } = § {} ¦ if let C = § && d {} ¦
      if c && let D = § {} ¦ while § {} ¦ for c in § {} ¦ for C { d } in § {} ¦ for c in 0..§ {} ¦
      match § {} ¦ match c { _ => § } ¦ match c { _ => §, _ => d } ¦ match c { _ => § - 1, } ¦
      match c { _ if § => d } ¦ |c| §; ¦ |c| § + d; ¦ || §.c; ¦ return §; ¦ return § + c; ¦ break §; ¦
      break 'c §; ¦ f(#[c] §); ¦ f::<§>(); ¦ f::<C, §>(); ¦ f::<§, C>(); ¦ let c: C<§, D>; ¦
      let c: [C; §]; ¦ c.d(§)?.e;`),
  },
  {
    fragment: "ty",
    pieces: split(`
      A ¦ a::B<C> ¦ A<B<C>> ¦ <A as B>::C ¦ &A ¦ &'a mut A ¦ *const A ¦ [A] ¦ [A; 1] ¦ (A, B) ¦ () ¦ ! ¦ _
      ¦ fn() ¦ fn() -> A ¦ dyn A ¦ dyn A + B ¦ impl A + B ¦ dyn Fn() -> A ¦ &dyn A ¦ n!()`),
    places: split(`
      let c: §; ¦ let c: &§; ¦ let c: &'c mut §; ¦ let c: *const §; ¦ let c: C<§>; ¦ let c: C<§, §> = d; ¦
      let c: (§,); ¦ let c: [§; 1]; ¦ let c: fn() -> §; ¦ let c: C<dyn Fn() -> § + D>; ¦ c as §; ¦
      c as § < d; ¦ c as § << d; ¦ c as § + d; ¦ c as § > d; ¦ <§>::c(); ¦ <§ as C>::d(); ¦ §::c(); ¦
      let c = §::D; ¦ let c: §::D; ¦ let §::C = d; ¦ f::<§>(); ¦ |c: §| d; ¦ || -> § { c }; ¦
      fn f() -> § {} ¦ fn f() where §: C {} ¦ impl § {} ¦ impl C for § {} ¦ impl<T> § {} ¦
      struct C(pub §); ¦ struct C(§);`),
  },
  {
    fragment: "pat",
    pieces: split(`
      a ¦ mut a ¦ ref a ¦ a @ 1 ¦ a @ (1 | 2) ¦ _ ¦ 1 ¦ -1 ¦ 1..=2 ¦ 1.. ¦ ..=2 ¦ A | B ¦ &a ¦ &mut a
      ¦ A(b) ¦ A { b } ¦ (a, b) ¦ [a] ¦ a::B ¦ n!()`),
    places: split(`
      let § = c; ¦ let §: C; ¦ let § = c else {}; ¦ let &§ = c; ¦ let &mut § = c; ¦ let &&§ = c; ¦
      let c @ § = d; ¦ let (§ | C) = d; ¦ let (C | §) = d; ¦ let (§) = c; ¦ let (§,) = c; ¦
      let [§, c] = d; ¦ let C(§) = d; ¦ let C { d: § } = e; ¦ if let § = c {} ¦ for § in c {} ¦
      match c { § => d } ¦ match c { § if d => e } ¦ |§| c; ¦ |c, §: D| e; ¦ fn f(§: C) {}`),
  },
  {
    fragment: "path",
    pieces: split(`
      a ¦ a::B ¦ A<B> ¦ a::B<C>::D ¦ A<B<C>> ¦ ::a::B<C, D> ¦ A::<B>`),
    places: split(`
      §; ¦ §(); ¦ § { c }; ¦ §::c(); ¦ f(§); ¦ f(c, §); ¦ [§]; ¦ T { c: § }; ¦ let c = §; ¦ c + §; ¦
      § + c; ¦ § < c; ¦ c < §; ¦ &§; ¦ if § {} ¦ let § = c; ¦ let §(c) = d; ¦ let § { c } = d; ¦
      match c { § => § } ¦ let c: §; ¦ let c: (§, §); ¦ let c: &§; ¦ let c: C<§>; ¦ let c: C<D, §>; ¦
      type C = §; ¦ c as §; ¦ impl § for C {} ¦ impl C for § {} ¦ fn f<T: § + C>(c: §) -> § {} ¦
      fn f() where §: C {} ¦ struct C(§); ¦ struct C { d: § }`),
  },
];
