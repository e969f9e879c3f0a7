//! Fills one sign-off box with a PAdES signature.

use cms::signed_data::EncapsulatedContentInfo;
use der::Encode;
use jiff::Timestamp;
use lopdf::{Dictionary, Document, Object, Writer, dictionary};

use super::cades::{self, Envelope};
use super::certificate::{Purpose, check_purpose, check_validity};
use super::fields::{self, Field, PRINT, signature_fields};
use super::revision::{self, array_at, dictionary_at, entry};
use super::update::Update;
use super::{Fault, Identity, Integrity, Role, TrustAnchors, appearance, date, inspect, timestamp};
use crate::error::{Error, Problem, Result};

/// For the signature value of the longest RSA key, the attributes and the issuer's name.
const ROOM_BESIDE_CERTIFICATES: usize = 3 * 1024;
const BYTE_RANGE_WIDTH: usize = 36;
const LOCKED: i64 = 128;
/// The form has signatures, and may only be appended to.
const SIGNED_AND_APPEND_ONLY: i64 = 3;

/// Returns `pdf` with a signature appended in the box of `role`: PAdES B-B, or B-T with `timestamp_url`.
///
/// `time` is the present. It refuses a certificate that is not valid then, a role that has signed, and a PDF whose
/// earlier signatures are not sound. The order of the roles, and whether the note passes, are the caller's to check.
pub(crate) fn sign(
    pdf: &[u8],
    identity: &Identity,
    role: Role,
    time: Timestamp,
    timestamp_url: Option<&str>,
) -> Result<Vec<u8>> {
    check_validity(&identity.certificate, time).map_err(|cause| {
        Problem::new(cause).with_remedy("sign with a certificate that is valid today, and check this computer's clock")
    })?;
    check_purpose(&identity.certificate, Purpose::Documents).map_err(|cause| {
        Problem::new(cause).with_remedy("use the certificate that was issued to you for signatures")
    })?;
    check_earlier_signatures(pdf, role, time)?;
    let end = revision::ends(pdf)?.last().copied().unwrap_or_default();
    if !pdf[end..].trim_ascii().is_empty() {
        return Err(revision::damaged("other data follows its end".to_owned()));
    }
    let document = revision::load_strictly(pdf).map_err(revision::damaged)?;
    if forbids_changes(&document) {
        let problem = Problem::new("an earlier signature certifies the note and forbids further signatures");
        return Err(problem.with_remedy("have the note signed again, with form filling and signing allowed").into());
    }
    let fields = signature_fields(&document);
    let field = fields.iter().find(|field| field.role() == Some(role)).ok_or_else(|| {
        Problem::new(format!("the PDF has no sign-off box for the {}", role.keyword())).with_remedy(format!(
            "sign a note that `anchornote build` wrote; a template marks the box with a link to anchornote:sign/{}",
            role.keyword()
        ))
    })?;

    let certificates = [&identity.certificate].into_iter().chain(&identity.issuers);
    let room = certificates.map(|certificate| certificate.to_der().map_or(0, |der| der.len())).sum::<usize>()
        + ROOM_BESIDE_CERTIFICATES
        + timestamp_url.map_or(0, |_| timestamp::MAX_REPLY_BYTES);
    let size = document.trailer.get(b"Size").and_then(Object::as_i64).ok().and_then(|size| u32::try_from(size).ok());
    let size = size.unwrap_or(0).max(document.max_id.saturating_add(1));
    let mut update = Update::new(pdf.to_vec(), &document.trailer, size, document.xref_start);
    let placeholder = Placeholder::new(identity, role, time, room).map_err(failed)?;
    let (signature, start) = update.add_verbatim(&placeholder.text);
    let language = document.catalog().and_then(|catalog| catalog.get(b"Lang")?.as_str()).unwrap_or_default();
    let drawing = field.place.and_then(|place| appearance::signed(place, identity, language, time));
    let drawing = drawing.ok_or_else(|| failed("the sign-off box has no place on the page"))?;
    fill_field(&mut update, &document, field, signature.into(), drawing.into()).map_err(failed)?;
    let signed = update.finish(document.reference_table.cross_reference_type).map_err(failed)?;
    placeholder.fill(signed, start, identity, timestamp_url)
}

fn failed(reason: impl ToString) -> Error {
    Problem::new(format!("the signature cannot be written: {}", reason.to_string()))
        .with_remedy("build the note again, and sign that")
        .into()
}

fn check_earlier_signatures(pdf: &[u8], role: Role, now: Timestamp) -> Result<()> {
    for report in inspect(pdf, &TrustAnchors::default(), now)? {
        let signer = report.signer.as_deref().unwrap_or("an unknown signer");
        let cause = match (&report.integrity, report.changes_after.first()) {
            (Integrity::Broken(reason), _) => format!("the signature of {signer} is broken: {reason}"),
            (_, Some(change)) => format!("the note was altered after {signer} signed it: {change}"),
            _ if report.role == Some(role) => {
                let problem = Problem::new(format!("{signer} has already signed as {}", role.keyword()));
                return Err(problem.with_remedy("sign in another role, or build the note again").into());
            }
            _ => continue,
        };
        return Err(Problem::new(cause).with_remedy("get an unaltered copy; `anchornote verify` tells more").into());
    }
    Ok(())
}

/// A certification with permission 1, or a field that locks the document when it is signed.
fn forbids_changes(document: &Document) -> bool {
    let is_strictest = |rules: &Dictionary| entry(document, rules, b"P") == Some(&Object::Integer(1));
    signature_fields(document).iter().any(|field| {
        field.signature.is_some_and(|signature| {
            let references = array_at(document, signature, b"Reference").iter();
            references
                .filter_map(|reference| document.dereference(reference).ok()?.1.as_dict().ok())
                .filter_map(|reference| dictionary_at(document, reference, b"TransformParams"))
                .chain(dictionary_at(document, field.dictionary, b"Lock"))
                .any(is_strictest)
        })
    })
}

fn fill_field(
    update: &mut Update,
    document: &Document,
    field: &Field,
    signature: Object,
    drawing: Object,
) -> lopdf::Result<()> {
    let (widget_id, mut widget) = (field.widget.0, field.widget.1.clone());
    widget.set("AP", dictionary! { "N" => update.add(drawing)? });
    widget.set("F", PRINT | LOCKED);
    if widget_id == field.id {
        widget.set("V", signature);
    } else {
        let mut parent = field.dictionary.clone();
        parent.set("V", signature);
        update.replace(field.id, parent)?;
    }
    update.replace(widget_id, widget)?;

    let mut form = fields::form(document).cloned().unwrap_or_default();
    if form.get(b"SigFlags").ok() == Some(&Object::Integer(SIGNED_AND_APPEND_ONLY)) {
        return Ok(());
    }
    form.set("SigFlags", SIGNED_AND_APPEND_ONLY);
    let mut catalog = document.catalog()?.clone();
    if let Ok(id) = catalog.get(b"AcroForm").and_then(Object::as_reference) {
        return update.replace(id, form);
    }
    catalog.set("AcroForm", form);
    update.replace(document.trailer.get(b"Root")?.as_reference()?, catalog)
}

/// The signature dictionary, with room for the two values that are known only when the file is complete.
struct Placeholder {
    text: Vec<u8>,
    range_at: usize,
    contents_at: usize,
    /// In bytes, each of which takes two digits.
    room: usize,
}

impl Placeholder {
    fn new(identity: &Identity, role: Role, time: Timestamp, room: usize) -> std::io::Result<Self> {
        let mut text = b"<</Type/Sig/Filter/Adobe.PPKLite/SubFilter/ETSI.CAdES.detached".to_vec();
        let reason = format!("Signed as {}", role.keyword());
        for (key, value) in [("/Name", identity.name()), ("/Reason", reason), ("/M", date::for_pdf(time))] {
            text.extend(key.bytes());
            Writer::write_object(&mut text, &lopdf::text_string(&value))?;
        }
        text.extend(b"/ByteRange ");
        let range_at = text.len();
        text.extend(format!("{:BYTE_RANGE_WIDTH$}/Contents ", "").bytes());
        let contents_at = text.len();
        text.extend(format!("<{}>>>", "00".repeat(room)).bytes());
        Ok(Self { text, range_at, contents_at, room })
    }

    /// `start` is where the dictionary stands in `pdf`.
    fn fill(
        &self,
        mut pdf: Vec<u8>,
        start: usize,
        identity: &Identity,
        timestamp_url: Option<&str>,
    ) -> Result<Vec<u8>> {
        let gap_start = start + self.contents_at;
        let gap_end = gap_start + 2 * self.room + 2;
        let range = format!("[0 {gap_start} {gap_end} {}]", pdf.len() - gap_end);
        pdf[start + self.range_at..][..range.len()].copy_from_slice(range.as_bytes());

        let faulty = |fault: Fault| failed(fault.reason());
        let message = [&pdf[..gap_start], &pdf[gap_end..]];
        let detached = EncapsulatedContentInfo { econtent_type: cades::DATA, econtent: None };
        let mut envelope = Envelope::seal(identity, detached, &message).map_err(faulty)?;
        // A damaged key must show now, not when somebody opens the archive.
        envelope.verify(&message).map_err(faulty)?;
        if let Some(url) = timestamp_url {
            let token = timestamp::fetch(url, envelope.signature_value())?;
            envelope.add_timestamp(&token).map_err(faulty)?;
        }
        let digits = hex::encode_upper(envelope.into_der().map_err(faulty)?);
        let gap = pdf[gap_start + 1..gap_end - 1].get_mut(..digits.len());
        gap.ok_or_else(|| failed("it is larger than the room kept for it"))?.copy_from_slice(digits.as_bytes());
        Ok(pdf)
    }
}
