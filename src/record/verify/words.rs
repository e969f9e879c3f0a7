//! A verification in words. Names and reasons come from the PDF, so everything goes through `paint`.

use anstyle::Style;

use super::{Finding, Verdict, Verification};
use crate::calc::Status;
use crate::record::pades::{Integrity, SignatureKind, SignatureReport, Trust, time_in_words};
use crate::report::terminal::{BOLD, PLAIN, paint, status_style};

const MOST_LISTED: usize = 40;
const MOST_TEMPLATES_NAMED: usize = 5;
const TOPIC_WIDTH: usize = 13;
const MARK_WIDTH: usize = 13;

#[derive(Clone, Copy)]
enum Mark {
    None,
    Fine(&'static str),
    Open(&'static str),
    Bad(&'static str),
}

impl Mark {
    fn parts(self) -> (Style, &'static str) {
        match self {
            Self::None => (PLAIN, ""),
            Self::Fine(word) => (status_style(Status::Pass), word),
            Self::Open(word) => (status_style(Status::OutsideScope), word),
            Self::Bad(word) => (status_style(Status::Fail), word),
        }
    }
}

#[derive(Default)]
struct Lines(String);

impl Lines {
    fn add(&mut self, topic: &str, mark: Mark, text: &str) {
        let (style, word) = mark.parts();
        let (topic, word) = (format!("{topic:TOPIC_WIDTH$}"), format!("{word:MARK_WIDTH$}"));
        self.0 += &format!("{}{}{}\n", paint(BOLD, &topic), paint(style, &word), paint(PLAIN, text));
    }

    fn list(&mut self, lines: impl ExactSizeIterator<Item = String>) {
        let count = lines.len();
        lines.take(MOST_LISTED).for_each(|line| self.add("", Mark::None, &line));
        if count > MOST_LISTED {
            self.add("", Mark::None, &format!("and {} more, which --json lists", count - MOST_LISTED));
        }
    }

    fn finding(&mut self, topic: &str, finding: &Finding, if_it_holds: &str) {
        match finding {
            Finding::Holds => self.add(topic, Mark::Fine("ok"), if_it_holds),
            Finding::NotChecked(reason) => self.add(topic, Mark::Open("NOT CHECKED"), reason),
            Finding::Fault(reasons) => {
                self.add(topic, Mark::Bad("FAULT"), reasons.first().map_or("", String::as_str));
                self.list(reasons.iter().skip(1).cloned());
            }
        }
    }

    fn signature(&mut self, report: &SignatureReport) {
        let signer = report.signer.as_deref().unwrap_or("an unknown signer");
        let claimed = report.claimed_time.map(|time| format!(", on {} by the signer's clock", time_in_words(time)));
        let (topic, act) = match (report.kind, report.role) {
            (SignatureKind::DocumentTimestamp, _) => ("Time stamp", "stamped the whole file".to_owned()),
            (_, Some(role)) => ("Signature", format!("as {}{}", role.keyword(), claimed.unwrap_or_default())),
            (_, None) => ("Signature", format!("in no sign-off box{}", claimed.unwrap_or_default())),
        };
        self.0.push('\n');
        self.add(topic, Mark::None, &format!("{signer}, {act}"));
        match &report.integrity {
            Integrity::Intact => self.add("", Mark::Fine("intact"), "it fits the bytes that were signed"),
            Integrity::Broken(reason) => self.add("", Mark::Bad("BROKEN"), reason),
            Integrity::Unsupported(reason) => self.add("", Mark::Bad("UNSUPPORTED"), reason),
        }
        match &report.trust {
            Trust::Trusted { anchor } => self.add("", Mark::Fine("trusted"), &format!("{anchor} vouches for the name")),
            Trust::TrustedAtClaimedTime { anchor, reason } => {
                let text = format!("{anchor} vouched for the name at the time that the signer claims, but {reason}");
                self.add("", Mark::Open("LAPSED"), &text);
            }
            Trust::Untrusted { reason } => self.add("", Mark::Bad("UNTRUSTED"), reason),
            Trust::NotChecked => {
                self.add("", Mark::Open("UNTRUSTED"), "anybody can sign in any name: give --trust CA.pem to check it");
            }
        }
        if let Some(stamp) = &report.timestamp {
            let time = stamp.time.map_or("an unknown time".to_owned(), time_in_words);
            let text =
                format!("time stamp of {time} from {}", stamp.authority.as_deref().unwrap_or("an unknown server"));
            match (&stamp.integrity, &stamp.trust) {
                (Integrity::Broken(reason), _) => self.add("", Mark::Bad("BROKEN"), &format!("{text}: {reason}")),
                (Integrity::Intact, Trust::Trusted { .. }) => self.add("", Mark::Fine("stamped"), &text),
                _ => self.add("", Mark::Open("UNTRUSTED"), &format!("{text}, which nothing vouches for")),
            }
        }
        if report.changes_after.is_empty() && report.integrity == Integrity::Intact {
            self.add("", Mark::Fine("unaltered"), "nothing but signatures was added after it");
        }
        for change in report.changes_after.iter().take(MOST_LISTED) {
            self.add("", Mark::Bad("ALTERED"), &format!("after this signature, {change}"));
        }
    }
}

impl Verification {
    pub fn in_words(&self) -> String {
        let mut lines = Lines::default();
        let count = self.manifest.as_ref().map_or(0, |manifest| manifest.files.len());
        let fingerprint = self.fingerprint().unwrap_or_default();
        let matching = format!("{count} files match the manifest; the inputs' fingerprint is {fingerprint}");
        lines.finding("Attachments", &self.attachments, &matching);
        lines.finding("Results", &self.results.finding, "a recalculation gives the recorded results");
        lines.list(self.results.differences.iter().map(|difference| {
            let [recorded, recalculated] = difference.rounded();
            format!("{}: recorded {recorded}, recalculated {recalculated}", difference.key)
        }));
        let templates = self.own_templates();
        if templates.is_empty() {
            lines.finding("Pages", &self.pages, "they are the ones that the inputs give");
        } else {
            lines.finding("Pages", &self.pages, "they are the ones that the inputs and the note's own templates give");
            let (named, others) = templates.split_at(templates.len().min(MOST_TEMPLATES_NAMED));
            let more = if others.is_empty() { String::new() } else { format!(" and {} more", others.len()) };
            let text = format!("built with the note's own templates: {}{more}", named.join(", "));
            lines.add("", Mark::Open("CAUTION"), &text);
        }
        self.signatures.iter().for_each(|report| lines.signature(report));
        if self.signatures.is_empty() {
            lines.add("Signatures", Mark::Open("none"), "the note is not signed, so anybody could have made it");
        } else {
            lines.0 += "\nWhether a certificate was revoked is not checked.\n";
        }
        format!("{}\n{}", lines.0, self.conclusion())
    }

    fn conclusion(&self) -> String {
        let (mark, clauses) = match self.verdict() {
            Verdict::Verified if self.is_signed() => (Mark::Fine("VERIFIED"), vec!["no fault was found"]),
            Verdict::Verified => (Mark::Fine("VERIFIED"), vec!["no fault was found in this unsigned note"]),
            Verdict::PartlyVerified => (Mark::Open("PARTLY VERIFIED"), self.gaps()),
            Verdict::Fault => (Mark::Bad("NOT VERIFIED"), self.faults()),
        };
        let outcome = match self.status() {
            Some("pass") => "passes",
            Some("fail") => "FAILS",
            Some("outside_scope") => "is OUTSIDE SCOPE",
            _ => "",
        };
        let calculation = match (outcome, &self.results.recalculated) {
            ("", _) => String::new(),
            (_, Some(_)) => format!("The calculation of the attached inputs {outcome}.\n"),
            (_, None) => format!("The note states that its calculation {outcome}, which was not checked.\n"),
        };
        let (style, word) = mark.parts();
        format!("{calculation}{}  {}\n", paint(style.bold(), word), clauses.join("; "))
    }
}
