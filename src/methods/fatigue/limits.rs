//! Where the curves hold.

use super::inputs::{Inputs, environment_name};
use crate::calc::{Phrase, Rule, Sheet, mm, text, words};
use crate::catalog::fatigue::{Code, Environment, StudDetail, stud_detail};
use crate::catalog::materials::Family;

pub fn check(sheet: &mut Sheet, inputs: &Inputs<'_>) {
    let (fatigue, member) = (inputs.fatigue, &inputs.fatigue.member);
    let stud = stud_detail(member.detail);
    let Some(&first) = fatigue.codes.first() else { return };
    let source = |code: Code| stud.map_or(code.document().at(""), StudDetail::source);

    let material = Rule::new("base_material", "fatigue.material", "fatigue.remedy-material", source(first));
    match stud {
        Some(stud) => {
            codes(sheet, &fatigue.codes, stud);
            let ok = member.grade.family() == Family::Structural && member.grade.nominal_yield() <= stud.strongest;
            let allowed = words("fatigue.grades").with("strongest", stud.strongest);
            sheet.limit(material.holds(ok, text(&member.material), allowed));
            dimensions(sheet, inputs, stud);
        }
        None => {
            let is_steel = member.grade.family() != Family::Aluminium;
            sheet.limit(material.holds(is_steel, text(&member.material), words("fatigue.steel")));
        }
    }

    let environment = fatigue.environment.unwrap_or_default();
    let covers =
        |code: Code, environment| environment == Environment::Air || code.class(member.detail, environment).is_some();
    let strictest = fatigue.codes.iter().copied().find(|&code| !covers(code, environment));
    let in_seawater = fatigue.codes.iter().all(|&code| covers(code, Environment::Cathodic));
    let allowed = words(if in_seawater { "fatigue.air-or-seawater" } else { "fatigue.air" });
    let rule = Rule::new(
        "environment",
        "fatigue.environment",
        "fatigue.remedy-environment",
        source(strictest.unwrap_or(first)),
    );
    sheet.limit(rule.holds(strictest.is_none(), environment_name(environment), allowed));
}

fn codes(sheet: &mut Sheet, codes: &[Code], stud: &'static StudDetail) {
    let classifies = |code: &Code| code.class(&stud.name, Environment::Air).is_some();
    let names = |codes: Vec<Code>| match codes.len() {
        count if count == Code::ALL.len() => words("fatigue.every-code").into(),
        _ => Phrase::List(codes.into_iter().map(|code| text(code.name())).collect()),
    };
    let lacking: Vec<Code> = codes.iter().copied().filter(|code| !classifies(code)).collect();
    let ok = lacking.is_empty();
    let allowed = names(Code::ALL.into_iter().filter(classifies).collect());
    let rule = Rule::new("code", "fatigue.code", "fatigue.remedy-code", stud.source());
    sheet.limit(rule.holds(ok, names(if ok { codes.to_vec() } else { lacking }), allowed));
}

fn dimensions(sheet: &mut Sheet, inputs: &Inputs<'_>, stud: &'static StudDetail) {
    let rule = Rule::new("base_thickness", "fatigue.thickness", "fatigue.remedy-thickness", stud.source());
    sheet.limit(rule.at_least(inputs.thickness, mm(stud.thickness)));
    if let Some((edge, least)) = inputs.edge.zip(stud.edge) {
        let rule = Rule::new("edge_distance", "fatigue.edge", "fatigue.remedy-edge", stud.source());
        sheet.limit(rule.at_least(edge, mm(least)));
    }
}
