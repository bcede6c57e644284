// `#[timeout]`: the body moves to a nested function, which runs on a thread of its own. It adds no test.

import type { Attribute } from "../../syntax/attribute.js";
import { functionTokens } from "../../syntax/function.js";
import type { Item } from "../../syntax/item.js";
import { spellPath } from "../../syntax/simple-path.js";
import { integerValue } from "../../tokens/literal.js";
import { group, ident, literal, quote } from "../../tokens/quote.js";
import { Refusal } from "../../tokens/refusal.js";
import { is, type Literal, type Tokens } from "../../tokens/token.js";
import type { MacroContext } from "../emulator.js";
import { readFunctionWithSyn1, refuseInnerAttributes, splitBody } from "../function-input.js";
import { checkReadable, isOneWord, readArguments } from "./arguments.js";
import { checkSelfContained } from "./self-contained.js";

interface Limit {
  readonly milliseconds: Literal;
  readonly abort: boolean;
}

export function expandTimeout(attribute: Attribute, item: Item, context: MacroContext): Tokens {
  const { site } = context;
  const fn = readFunctionWithSyn1(item);
  const limit = readLimit(attribute, context);
  const { inner, block } = splitBody(fn);
  for (const other of [...fn.attributes, ...inner]) checkOther(other, context);
  // Earlier releases drop them all, and so lose a test whose `#[test]` is yet to be applied.
  const attributes = context.since("0.9.3") ? [...fn.attributes, ...inner] : [];
  refuseInnerAttributes(attributes);
  checkSelfContained(fn);
  const statements = quote(site)`
    fn ntest_callback() ${fn.output} ${block}
    let ntest_timeout_now = std::time::Instant::now();
    ${context.since("0.9.4") ? runAndForwardPanics(limit, context) : run(limit, context)}`;
  const visibility = context.since("0.9.1") ? fn.visibility : [];
  return functionTokens({ ...fn, attributes, visibility, body: group(site, "{", statements) });
}

function readLimit(attribute: Attribute, context: MacroContext): Limit {
  const [time, ...rest] = readArguments(attribute);
  const value = time?.kind === "literal" && !time.negative ? integerValue(time.token) : undefined;
  if (value === undefined || value >= 2n ** 64n) {
    throw new Refusal(
      time?.span ?? attribute.span,
      "expected milliseconds, as an integer literal that fits `u64`",
    );
  }
  const hasAbort = context.since("0.10.0");
  const abort = hasAbort && rest[0]?.kind === "path" && spellPath(rest[0].path) === "abort";
  const extra = rest[abort ? 1 : 0];
  if (extra) {
    const allowed = hasAbort
      ? "only `abort` may follow the time"
      : "nothing may follow the time before ntest 0.10";
    throw new Refusal(extra.span, allowed);
  }
  return { milliseconds: literal(context.site, `${value}u64`), abort };
}

function checkOther(attribute: Attribute, context: MacroContext): void {
  const { path, span, name } = attribute;
  checkReadable(attribute);
  if (path.segments.some((segment) => is(segment, "timeout"))) {
    throw new Refusal(span, "a function may have only one attribute with `timeout` in its path");
  }
  if (!context.since("0.9.1") && !isOneWord(path)) {
    throw new Refusal(
      span,
      `before ntest 0.9.1, only one-word attributes may stand beside it, not \`${name}\``,
    );
  }
}

function run(limit: Limit, context: MacroContext): Tokens {
  const rust = quote(context.site);
  const ok = context.since("0.9.1") ? rust`std::result::Result::Ok` : rust`Ok`;
  return rust`
    let (sender, receiver) = std::sync::mpsc::channel();
    std::thread::spawn(move || { if let ${ok}(()) = sender.send(ntest_callback()) {} });
    match receiver.recv_timeout(std::time::Duration::from_millis(${limit.milliseconds})) {
      ${ok}(t) => return t,
      Err(std::sync::mpsc::RecvTimeoutError::Timeout) => ${onTimeout(limit, context)},
      Err(std::sync::mpsc::RecvTimeoutError::Disconnected) => panic!(),
    }`;
}

function runAndForwardPanics(limit: Limit, context: MacroContext): Tokens {
  const rust = quote(context.site);
  const send = context.since("0.9.5") ? rust`std::marker::Send` : rust`Send`;
  return rust`
    type NtestPanicPayload = std::boxed::Box<dyn std::any::Any + ${send} + 'static>;
    let (sender, receiver) = std::sync::mpsc::channel::<std::result::Result<_, NtestPanicPayload>>();
    std::thread::spawn(move || {
      let panic_result = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| { ntest_callback() }));
      let _ = sender.send(panic_result);
    });
    match receiver.recv_timeout(std::time::Duration::from_millis(${limit.milliseconds})) {
      std::result::Result::Ok(std::result::Result::Ok(t)) => return t,
      std::result::Result::Ok(std::result::Result::Err(panic_payload)) => {
        std::panic::resume_unwind(panic_payload);
      }
      Err(std::sync::mpsc::RecvTimeoutError::Timeout) => ${onTimeout(limit, context)},
      Err(std::sync::mpsc::RecvTimeoutError::Disconnected) => panic!("Thread disconnected unexpectedly"),
    }`;
}

function onTimeout({ milliseconds, abort }: Limit, context: MacroContext): Tokens {
  const rust = quote(context.site);
  const message = rust`
    "timeout: the function call took {} ms. Max time {} ms",
    ntest_timeout_now.elapsed().as_millis(),
    ${milliseconds}`;
  if (!context.since("0.10.0")) return rust`panic!(${message})`;
  return rust`{
    if ${ident(context.site, String(abort))} {
      eprintln!(${message});
      std::process::abort();
    } else {
      panic!(${message});
    }
  }`;
}
