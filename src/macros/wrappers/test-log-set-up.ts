// The logger that `test_log::test` starts, by the crate's features and release.

import { quote, stringLiteral } from "../../tokens/quote.js";
import type { Literal, Tokens } from "../../tokens/token.js";
import type { MacroContext } from "../emulator.js";
import { requireCrate } from "../function-input.js";

const BAD_SPAN_EVENTS = [
  "test-log: RUST_LOG_SPAN_EVENTS must contain filters separated by `,`.",
  "For example: `active` or `new,close`",
  "Supported filters: new, enter, exit, close, active, full",
  "Got: {}",
].join("\n\t");

export function loggerSetUp(filter: Literal | undefined, context: MacroContext): Tokens {
  const traces = context.hasFeature("trace");
  const logs =
    (context.hasFeature("log") || context.hasFeature("default")) && !(traces && context.since("0.2.16"));
  return quote(context.site)`${logs && envLogger(filter, context)} ${traces && subscriber(filter, context)}`;
}

/** Until 0.2.14 the user's crate had to depend on the logger itself. */
function reexported(name: Tokens, context: MacroContext): Tokens {
  if (!context.since("0.2.14")) return quote(context.site)`::${name}`;
  requireCrate(context, "test_log");
  return quote(context.site)`::test_log::${name}`;
}

function envLogger(filter: Literal | undefined, context: MacroContext): Tokens {
  const rust = quote(context.site);
  const logger = reexported(rust`env_logger`, context);
  const parseEnv = rust`.parse_env(${logger}::Env::default().default_filter_or(${filter ?? rust`"info"`}))`;
  if (context.since("0.2.17")) {
    const target = context.since("0.2.19") && rust`.target(${logger}::Target::Stderr)`;
    return rust`{ let _result = ${logger}::builder() ${parseEnv} ${target}.is_test(true).try_init(); }`;
  }
  if (!context.since("0.2.14")) return rust`{ let _ = ${logger}::builder().is_test(true).try_init(); }`;
  return rust`{
    let mut env_logger_builder = ${logger}::builder();
    ${filter && rust`let env_logger_builder = env_logger_builder ${parseEnv};`}
    let _ = env_logger_builder.is_test(true).try_init();
  }`;
}

function subscriber(filter: Literal | undefined, context: MacroContext): Tokens {
  const rust = quote(context.site);
  const library = reexported(rust`tracing_subscriber`, context);
  const writer = context.since("0.2.19")
    ? rust`with_writer(${library}::fmt::TestWriter::with_stderr)`
    : rust`with_test_writer()`;
  return rust`{
    let __internal_event_filter = {
      use ${library}::fmt::format::FmtSpan;
      match ::std::env::var_os("RUST_LOG_SPAN_EVENTS") {
        Some(mut value) => {
          value.make_ascii_lowercase();
          let value = value.to_str().expect("test-log: RUST_LOG_SPAN_EVENTS must be valid UTF-8");
          value.split(",").map(|filter| match filter.trim() {
            "new" => FmtSpan::NEW,
            "enter" => FmtSpan::ENTER,
            "exit" => FmtSpan::EXIT,
            "close" => FmtSpan::CLOSE,
            "active" => FmtSpan::ACTIVE,
            "full" => FmtSpan::FULL,
            _ => panic!(${stringLiteral(context.site, BAD_SPAN_EVENTS)}, value),
          }).fold(FmtSpan::NONE, |acc, filter| filter | acc)
        }
        None => FmtSpan::NONE,
      }
    };
    let _ = ${library}::FmtSubscriber::builder()
      .with_env_filter(${envFilter(library, filter, context)})
      .with_span_events(__internal_event_filter)
      .${writer}
      .try_init();
  }`;
}

function envFilter(library: Tokens, filter: Literal | undefined, context: MacroContext): Tokens {
  const rust = quote(context.site);
  if (!filter && !context.since("0.2.17")) return rust`${library}::EnvFilter::from_default_env()`;
  const directive = filter
    ? rust`${filter}.parse().expect("test-log: default_log_filter must be valid")`
    : rust`${library}::filter::LevelFilter::INFO.into()`;
  return rust`${library}::EnvFilter::builder().with_default_directive(${directive}).from_env_lossy()`;
}
