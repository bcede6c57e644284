/**
 * The program that stands between cargo and rustc. It is compiled on the user's machine, so it keeps to old Rust
 * and the standard library. `gate.ts` writes its plan and reads its records.
 */
export const GATE_SOURCE: string = String.raw`
use std::collections::HashSet;
use std::ffi::OsString;
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};
use std::process::{exit, Command, Stdio};
use std::sync::mpsc;
use std::time::{Duration, Instant, SystemTime};
use std::{env, fs, thread};

const PLAN: &str = "EVERYCASE_GATE_PLAN";
const OUTPUT_LIMIT: usize = 32 << 20;
/// To cargo, whatever depends on a missing file is out of date, so it offers that unit again next time.
const NEVER_THERE: &str = "everycase-has-left-this-out";

fn main() {
    let args: Vec<OsString> = env::args_os().skip(1).collect();
    let result = Plan::read().and_then(|plan| {
        let program = env::current_exe()?;
        if program.file_stem().map_or(true, |stem| stem != "everycase-gate") {
            run_script(&plan, &program)
        } else if args.first().map_or(false, |first| first == "--record") {
            plan.record("run", "run", "skipped", &texts(&args[1..]), "").map(|()| 0)
        } else {
            compile(&plan, &args)
        }
    });
    exit(result.unwrap_or_else(|error| {
        eprintln!("everycase-gate: {}", error);
        1
    }));
}

/// Lines of a word, a space and a value.
struct Plan(String);

impl Plan {
    fn read() -> io::Result<Plan> {
        fs::read_to_string(env::var_os(PLAN).unwrap_or_default()).map(Plan)
    }

    fn values<'a>(&'a self, key: &'a str) -> impl Iterator<Item = &'a str> {
        self.0.lines().filter_map(move |line| line.strip_prefix(key)?.strip_prefix(' '))
    }

    fn value<'a>(&'a self, key: &'a str) -> &'a str {
        self.values(key).next().unwrap_or("")
    }

    fn lists(&self, key: &str) -> bool {
        let package = package();
        self.values(key).any(|listed| listed == package || listed == "*")
    }

    /// What we start must see the user's own wrapper, or none, and no trace of ours.
    fn command(&self, program: &Path) -> Command {
        let mut command = Command::new(program);
        command.env_remove(PLAN);
        match self.value("wrapper") {
            "" => command.env_remove("RUSTC_WRAPPER"),
            wrapper => command.env("RUSTC_WRAPPER", wrapper),
        };
        command
    }

    /// Only the variables that cargo has set are written down. The user's own may be secret.
    fn record(&self, role: &str, unit: &str, outcome: &str, args: &[String], words: &str) -> io::Result<()> {
        let inherited: HashSet<u32> = self.values("inherited").filter_map(|hash| hash.parse().ok()).collect();
        let variables: Vec<String> = env::vars_os()
            .filter_map(|(name, value)| Some((name.into_string().ok()?, value.into_string().ok()?)))
            .filter(|(name, value)| !inherited.contains(&fnv(&format!("{}={}", name, value))))
            .map(|(name, value)| format!("{}:{}", json(&name), json(&value)))
            .collect();
        let args: Vec<String> = args.iter().map(|arg| json(arg)).collect();
        let text = format!(
            "{{\"run\":{},\"role\":{},\"unit\":{},\"outcome\":{},\"cwd\":{},\"args\":[{}],\"env\":{{{}}},\"words\":{}}}",
            json(self.value("run")),
            json(role),
            json(unit),
            json(outcome),
            json(&env::current_dir()?.to_string_lossy()),
            args.join(","),
            variables.join(","),
            json(words),
        );
        let folder = Path::new(self.value("records")).join(package());
        fs::create_dir_all(&folder)?;
        let identity = if role == "run" { fnv(&args.concat()) } else { fnv(&variable("OUT_DIR")) };
        fs::write(folder.join(format!("{}-{}-{:x}.json", role, unit, identity)), text)
    }
}

fn compile(plan: &Plan, command_line: &[OsString]) -> io::Result<i32> {
    let args = with_argument_files(texts(command_line));
    let rustc = || -> io::Result<i32> {
        let wrapper = Some(OsString::from(plan.value("wrapper"))).filter(|wrapper| !wrapper.is_empty());
        let mut words = wrapper.iter().chain(command_line);
        let program = words.next().ok_or(io::ErrorKind::InvalidInput)?;
        Ok(plan.command(Path::new(program)).args(words).status()?.code().unwrap_or(1))
    };
    let (name, folder) = match (option(&args, "--crate-name"), option(&args, "--out-dir")) {
        (Some(name), Some(folder)) => (name, Path::new(folder)),
        _ => return rustc(),
    };
    let suffix = args.iter().find_map(|arg| arg.strip_prefix("extra-filename=")).unwrap_or("");
    let unit = format!("{}{}", name, suffix);
    let is_linked = args.iter().any(|arg| arg.starts_with("--emit=") && arg.contains("link"));
    let is_script = name.starts_with("build_script_") && option(&args, "--crate-type") == Some("bin");
    let role = if is_script { "compile-script" } else if is_linked { "compile" } else { "check" };
    let is_listed = is_linked && plan.lists(if is_script { "script" } else { "library" });
    let (outcome, words) = match is_listed.then(rustc) {
        None => ("skipped", String::new()),
        Some(Ok(0)) => ("done", String::new()),
        Some(Ok(_)) => ("failed", String::new()),
        Some(Err(error)) => ("failed", format!("the compiler cannot be started: {}", error)),
    };
    if outcome != "done" {
        leave_out(folder, &unit)?;
    }
    if is_script {
        stand_in_for_script(folder, &unit, outcome == "done")?;
    }
    plan.record(role, &unit, outcome, &args, &words)?;
    // A failure is kept from cargo, which would otherwise never come to the units that depend on this one.
    Ok(0)
}

/// What an earlier run built must not pass for current.
fn leave_out(folder: &Path, unit: &str) -> io::Result<()> {
    for name in ["lib?.rlib", "lib?.rmeta", "lib?.so", "lib?.dylib", "?.dll", "?.exe", "?"].iter() {
        let _ = fs::remove_file(folder.join(name.replace('?', unit)));
    }
    fs::write(folder.join(format!("{}.d", unit)), format!("{}: {}\n", unit, NEVER_THERE))
}

/// Cargo runs a copy of this program in place of every script. That runs the real one, if there is one.
fn stand_in_for_script(folder: &Path, unit: &str, is_built: bool) -> io::Result<()> {
    let program = folder.join(format!("{}{}", unit, env::consts::EXE_SUFFIX));
    let _ = fs::remove_file(real_script(&program));
    if is_built {
        fs::rename(&program, real_script(&program))?;
    }
    // A plain copy may keep the old modification time, by which cargo judges what is current.
    let gate = env::current_exe()?;
    fs::write(&program, fs::read(&gate)?)?;
    fs::set_permissions(&program, fs::metadata(&gate)?.permissions())
}

fn real_script(stand_in: &Path) -> PathBuf {
    stand_in.with_file_name(format!("everycase-script{}", env::consts::EXE_SUFFIX))
}

fn run_script(plan: &Plan, stand_in: &Path) -> io::Result<i32> {
    let script = real_script(stand_in);
    let args = [script.to_string_lossy().into_owned()];
    let result = (plan.lists("script") && script.exists())
        .then(|| supervise(plan, &script).unwrap_or_else(|error| Err(format!("cannot be started: {}", error))));
    match &result {
        Some(Ok(output)) => plan.record("script", "ran", "done", &args, &String::from_utf8_lossy(output))?,
        Some(Err(words)) => plan.record("script", "ran", "failed", &args, words)?,
        None => plan.record("script", "left-out", "skipped", &args, "")?,
    }
    match result {
        Some(Ok(output)) => io::stdout().write_all(&output)?,
        _ => println!("cargo:rerun-if-changed={}", NEVER_THERE),
    }
    Ok(0)
}

/// Gives the script's standard output, or words that follow "the script".
fn supervise(plan: &Plan, script: &Path) -> io::Result<Result<Vec<u8>, String>> {
    let mut command = plan.command(script);
    if let Ok(inner) = Path::new(&variable("CARGO_MANIFEST_DIR")).strip_prefix(plan.value("mirror")) {
        let folder: PathBuf = Path::new(plan.value("mirrored")).join(inner).components().collect();
        if !plan.value("mirror").is_empty() {
            command.current_dir(&folder).env("CARGO_MANIFEST_DIR", &folder);
        }
    }
    let mut child = command.stdin(Stdio::null()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn()?;
    let (sender, receiver) = mpsc::sync_channel(16);
    forward(child.stdout.take(), 0, sender.clone());
    forward(child.stderr.take(), 1, sender);
    let patience = Duration::from_millis(plan.value("patience").parse().unwrap_or(60_000));
    let (start, mut last_look) = (Instant::now(), Instant::now());
    let mut outputs = [Vec::new(), Vec::new()];
    let mut is_open = true;
    let fault = loop {
        match receiver.recv_timeout(Duration::from_millis(100)) {
            Ok((stream, bytes)) => outputs[stream].extend(bytes),
            Err(mpsc::RecvTimeoutError::Timeout) => {}
            Err(mpsc::RecvTimeoutError::Disconnected) => is_open = false,
        }
        if outputs[0].len() + outputs[1].len() > OUTPUT_LIMIT {
            break format!("printed more than {} MiB, and was stopped", OUTPUT_LIMIT >> 20);
        }
        if !is_open {
            match child.try_wait()? {
                Some(status) if status.success() => return Ok(Ok(std::mem::take(&mut outputs[0]))),
                Some(status) => {
                    let said = if outputs[1].is_empty() { &outputs[0] } else { &outputs[1] };
                    let first = String::from_utf8_lossy(&said[said.len().saturating_sub(16_000)..]);
                    break format!("failed ({})\n{}", status, first);
                }
                None => thread::sleep(Duration::from_millis(1)),
            }
        }
        // A script that compiles C may take long, but it writes files as it goes.
        if last_look.elapsed() > patience {
            let since = SystemTime::now() - patience;
            if start.elapsed() > patience * 9 || !has_changed(Path::new(&variable("OUT_DIR")), since) {
                break format!("did not finish in {} seconds, and was stopped", start.elapsed().as_secs());
            }
            last_look = Instant::now();
        }
    };
    let _ = child.kill();
    Ok(Err(fault))
}

fn forward<R: Read + Send + 'static>(pipe: Option<R>, stream: usize, sender: mpsc::SyncSender<(usize, Vec<u8>)>) {
    thread::spawn(move || {
        let (mut pipe, mut buffer) = (pipe?, vec![0; 1 << 16]);
        loop {
            let size = pipe.read(&mut buffer).ok().filter(|&size| size > 0)?;
            if sender.send((stream, buffer[..size].to_vec())).is_err() {
                return Some(());
            }
        }
    });
}

fn has_changed(folder: &Path, since: SystemTime) -> bool {
    fs::read_dir(folder).into_iter().flatten().flatten().any(|entry| match entry.metadata() {
        Ok(data) if data.is_dir() => has_changed(&entry.path(), since),
        Ok(data) => data.modified().map_or(false, |time| time > since),
        Err(_) => false,
    })
}

/// Cargo puts a command line that is too long for the system in a file.
fn with_argument_files(args: Vec<String>) -> Vec<String> {
    args.into_iter()
        .flat_map(|arg| match arg.strip_prefix('@').and_then(|path| fs::read_to_string(path).ok()) {
            Some(text) => text.lines().map(String::from).collect(),
            None => vec![arg],
        })
        .collect()
}

fn option<'a>(args: &'a [String], name: &str) -> Option<&'a str> {
    args.windows(2).find(|pair| pair[0] == name).map(|pair| pair[1].as_str())
}

fn texts(args: &[OsString]) -> Vec<String> {
    args.iter().map(|arg| arg.to_string_lossy().into_owned()).collect()
}

fn variable(name: &str) -> String {
    env::var(name).unwrap_or_default()
}

fn package() -> String {
    format!("{}@{}", variable("CARGO_PKG_NAME"), variable("CARGO_PKG_VERSION"))
}

fn fnv(text: &str) -> u32 {
    text.bytes().fold(0x811c_9dc5, |hash: u32, byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193))
}

fn json(text: &str) -> String {
    let mut spelled = String::from('"');
    for character in text.chars() {
        match character {
            '"' | '\\' | '\0'..='\x1f' => spelled.push_str(&format!("{}u{:04x}", '\\', character as u32)),
            _ => spelled.push(character),
        }
    }
    spelled + "\""
}
`;
