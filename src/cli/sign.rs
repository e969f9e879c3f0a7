//! `anchornote sign`

use std::io::IsTerminal;
use std::path::{Path, PathBuf};

use jiff::Timestamp;

use super::input::{PDF, in_file, read_file, read_note};
use super::verify::{Limits, examine};
use super::{Exit, output, progress, save};
use crate::error::{Problem, Result, printable};
use crate::record::pades::{self, Identity, Role};
use crate::record::verify::Verification;

const PASSWORD_VARIABLE: &str = "ANCHORNOTE_KEY_PASSWORD";
const MOST_KEY_BYTES: u64 = 1 << 20;

/// Add a PAdES signature in one of the note's sign-off boxes
#[derive(Debug, clap::Args)]
#[command(after_help = "Examples:\n  anchornote sign rack.pdf --key author.p12 --role author\n  \
    anchornote sign rack.pdf --key checker.p12 --role checker -o checked.pdf\n  \
    anchornote sign rack.pdf --key id.p12 --role approver --timestamp URL\n\n\
    The key's password comes from ANCHORNOTE_KEY_PASSWORD, or else from a prompt.")]
pub struct Args {
    /// The note
    #[arg(value_name = "NOTE.pdf")]
    note: PathBuf,
    /// A PKCS#12 file with an RSA or ECDSA key and its certificate
    #[arg(long, value_name = "ID.p12")]
    key: PathBuf,
    /// The box to sign in
    #[arg(long, value_enum)]
    role: RoleName,
    /// Where to write the signed note [default: in place of NOTE.pdf]
    #[arg(short, long, value_name = "OUT.pdf")]
    output: Option<PathBuf>,
    /// Have this RFC 3161 server stamp the time. Nothing else uses the network
    #[arg(long, value_name = "URL")]
    timestamp: Option<String>,
    /// Sign although the note does not pass, or does not verify
    #[arg(long)]
    force: bool,
    #[command(flatten)]
    limits: Limits,
}

#[derive(Debug, Clone, Copy, clap::ValueEnum)]
enum RoleName {
    Author,
    Checker,
    Approver,
}

pub fn run(args: Args) -> Result<Exit> {
    let role = match args.role {
        RoleName::Author => Role::Author,
        RoleName::Checker => Role::Checker,
        RoleName::Approver => Role::Approver,
    };
    let target = args.output.as_ref().unwrap_or(&args.note);
    save::admit(target, PDF, [&args.key])?;
    let key = read_file(&args.key, MOST_KEY_BYTES)?;
    let pdf = read_note(&args.note)?;
    let verification = examine(&args.note, &pdf, None, args.limits)?;
    let mut doubts = Vec::new();
    for (cause, remedy) in objections(&verification) {
        if !args.force {
            let problem = Problem::new(cause).with_remedy(format!("{remedy}, or sign it as it is with --force"));
            return Err(in_file(&args.note)(problem.into()));
        }
        doubts.push(cause);
    }
    doubts.extend(verification.gaps_in_content().into_iter().map(str::to_owned));
    let has_signed = |role: &Role| verification.signatures.iter().any(|report| report.role == Some(*role));
    let skipped = Role::ALL.into_iter().filter(|earlier| *earlier < role && !has_signed(earlier));
    doubts.extend(skipped.map(|earlier| format!("the {} has not signed yet", earlier.keyword())));
    output::warn(&doubts.into_iter().map(Problem::new).collect::<Vec<_>>());

    let password = password(&args.key)?;
    let identity = progress::during("Opening the key", || Identity::from_pkcs12(&key, &password));
    let identity = identity.map_err(in_file(&args.key))?;
    let by_author = verification.signatures.iter().find(|report| report.role == Some(Role::Author));
    if role == Role::Checker && by_author.is_some_and(|report| report.signer == Some(identity.name())) {
        output::warn(&[Problem::new(format!(
            "{} is the author too, so the check is not independent",
            identity.name()
        ))]);
    }
    let signed =
        progress::during("Signing", || pades::sign(&pdf, &identity, role, Timestamp::now(), args.timestamp.as_deref()));
    let signed = signed.map_err(in_file(&args.note))?;
    output::warn(save::Draft::write(target, &signed)?.commit_note()?.as_slice());
    output::tell(&printable(&format!(
        "Wrote {}, signed by {} as {}",
        target.display(),
        identity.name(),
        role.keyword()
    )));
    Ok(Exit::Fine)
}

/// Why the note should not be signed, and what to do about it.
fn objections(verification: &Verification) -> Vec<(String, &'static str)> {
    let faults = verification.faults();
    let fault = (!faults.is_empty())
        .then(|| (format!("the note does not verify: {}", faults.join("; ")), "see `anchornote verify`"));
    let status = verification.status().unwrap_or("unknown");
    let failure = (status != "pass")
        .then(|| (format!("the note does not pass: its status is {status}"), "mend the design and build again"));
    fault.into_iter().chain(failure).collect()
}

fn password(key: &Path) -> Result<String, Problem> {
    let remedy = format!("run this in a terminal, or set {PASSWORD_VARIABLE}");
    match std::env::var_os(PASSWORD_VARIABLE) {
        Some(password) => password.into_string().map_err(|_| {
            Problem::new(format!("{PASSWORD_VARIABLE} is not valid text")).with_remedy("unset it, and use the prompt")
        }),
        // A script must not hang on a prompt that nobody sees.
        None if !std::io::stdin().is_terminal() => {
            Err(Problem::new("there is no terminal to ask for the key's password").with_remedy(remedy))
        }
        None => rpassword::prompt_password(printable(&format!("Password for {}: ", key.display())))
            .map_err(|error| Problem::new(format!("the password cannot be read: {error}")).with_remedy(remedy)),
    }
}
