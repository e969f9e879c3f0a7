//! The checks under one code: the damage sum, and for EN 1993-1-9 the limit on the stress range.

use super::curve::Curve;
use super::inputs::{Cycles, Inputs};
use super::{blocks, weibull};
use crate::calc::plot::Bar;
use crate::calc::{CheckId, Exhibit, Relation, Sheet, Source, Symbol, Val, Words, mm, mpa, product, text, words};
use crate::catalog::fatigue::{Class, Code, EN_1993_1_9, Exponent};

/// A curve with the factors that turn a nominal range into the design range that meets it.
pub struct Resistance {
    pub class: Class,
    pub curve: Curve,
    /// The stress concentration factor, if there is one, and then the code's own.
    factors: Vec<Val>,
}

pub struct Assessment {
    pub resistance: Resistance,
    pub dff: Option<Val>,
    pub damage: f64,
    pub utilisation: f64,
    /// The damage by nominal range.
    pub shares: Vec<Bar>,
}

impl Resistance {
    pub fn code(&self) -> Code {
        self.class.code()
    }

    /// All factors together.
    pub fn factor(&self) -> f64 {
        product(self.factors.iter().copied()).value()
    }

    pub fn has_factors(&self) -> bool {
        !self.factors.is_empty()
    }

    /// Without factors, it is the nominal range itself and no step.
    pub fn design_range(&self, sheet: &mut Sheet, symbol: impl Into<Symbol>, title: Words, nominal: Val) -> Val {
        if !self.has_factors() {
            return nominal;
        }
        sheet.step(symbol, title, product(self.factors.iter().copied()) * nominal, self.miner())
    }

    /// Where the code gives the damage sum.
    pub fn miner(&self) -> Source {
        match self.code() {
            Code::En => EN_1993_1_9.at("Annex A"),
            Code::Aws => Source::Principle("fatigue.miner"),
            code => code.document().at(""),
        }
    }

    /// A title that says which code it is for.
    pub fn titled(&self, key: &'static str) -> Words {
        words(key).with("code", text(self.code().name()))
    }
}

impl Assessment {
    pub fn work(sheet: &mut Sheet, inputs: &Inputs<'_>, class: Class) -> Self {
        let code = class.code();
        sheet.heading(words("fatigue.heading-curve").with("code", text(code.name())));
        let partial_factors = inputs.partial_factors.filter(|_| code == Code::En);
        let curve = Curve::work(sheet, class, partial_factors, inputs.fatigue.cutoff);
        let net = inputs.fatigue.gross_to_net.filter(|_| class.is_on_net_section());
        let net = net.map(|ratio| sheet.input("k_net", "fatigue.gross-to-net", ratio));
        let own = [partial_factors.map(|factors| factors.gamma_ff), thickness_factor(sheet, inputs, class), net];
        let own: Vec<Val> = own.into_iter().flatten().collect();
        let resistance =
            Resistance { class, curve, factors: inputs.scf.into_iter().chain(own.iter().copied()).collect() };

        sheet.heading(resistance.titled("fatigue.heading-damage"));
        let (damage, shares) = damage(sheet, inputs, &resistance);
        let dff = inputs.dff.filter(|_| code.uses_dff());
        let utilisation = dff.map_or(damage, |dff| {
            sheet.step("D_d", resistance.titled("fatigue.design-damage"), damage * dff, resistance.miner())
        });
        sheet.check(CheckId { id: "damage", code: Some(code.name()) }, utilisation, None);

        let (strength, slope) = resistance.curve.reference;
        let at_reference = damage.pow(1.0 / slope) * strength;
        let formula = if own.is_empty() { at_reference } else { at_reference / product(own) };
        let equivalent = sheet.step("Δσ_E,2", resistance.titled("fatigue.equivalent"), formula, resistance.miner());
        sheet.result(equivalent);
        match inputs.life {
            Some(years) if utilisation.value() > 0.0 => {
                let title =
                    resistance.titled(if dff.is_some() { "fatigue.life-with-dff" } else { "fatigue.fatigue-life" });
                let life = sheet.step("T_f", title, years / utilisation, Source::Principle("fatigue.miner"));
                sheet.result(life);
            }
            Some(_) => sheet.exhibit(equivalent, |_| Exhibit::Remark(words("fatigue.unlimited-life"))),
            None => {}
        }
        if code == Code::En {
            stress_limit(sheet, inputs);
        }
        Self { resistance, dff, damage: damage.value(), utilisation: utilisation.value(), shares }
    }
}

fn thickness_factor(sheet: &mut Sheet, inputs: &Inputs<'_>, class: Class) -> Option<Val> {
    let code = class.code();
    let source = code.document().at("");
    let symbol = match code {
        Code::Bv => "n",
        Code::Bs => "b",
        _ => "k",
    };
    let title = words("fatigue.thickness-exponent").with("code", text(code.name()));
    let exponent = match class.exponent_at(inputs.thickness.value())? {
        Exponent::Given => sheet.input(symbol, title, inputs.fatigue.thickness_exponent?),
        // The table of the ABS curves has no column for it.
        Exponent::Fixed(value) if code == Code::Abs => sheet.lookup(symbol, title, value, source.clone()),
        Exponent::Fixed(value) => sheet.lookup(symbol, title, value, class.source()),
    };
    let reference = mm(code.reference_thickness());
    let title = words("fatigue.thickness-factor").with("reference", reference);
    Some(sheet.step("k_t", title, (inputs.thickness / reference).pow(exponent), source))
}

fn damage(sheet: &mut Sheet, inputs: &Inputs<'_>, resistance: &Resistance) -> (Val, Vec<Bar>) {
    let title = resistance.titled("fatigue.largest-design-range");
    let largest = resistance.design_range(sheet, "Δσ_max,d", title, inputs.largest);
    if largest.value() == 0.0 {
        sheet.warn("no_cycles", "fatigue.warn-no-cycles");
        let title = resistance.titled("fatigue.no-cycles");
        return (sheet.solved("D", title, 0.0, &[largest], resistance.miner()), Vec::new());
    }
    if let Some(limit) = resistance.curve.limit {
        let compared = |key| resistance.titled(key).with("largest", largest).with("limit", limit);
        if Relation::AtMost.holds(largest.value(), limit.value()) {
            let damage = sheet.lookup("D", compared("fatigue.below-limit"), 0.0, resistance.curve.source.clone());
            if let Cycles::Spectrum(spectrum) = inputs.cycles {
                blocks::list(sheet, spectrum, damage);
            }
            return (damage, Vec::new());
        }
        sheet.keep(largest);
        // The remark follows the last step before the sum.
        let after = if resistance.has_factors() { largest } else { resistance.curve.reference.0 };
        sheet.exhibit(after, |_| Exhibit::Remark(compared("fatigue.above-limit")));
    }
    match inputs.cycles {
        Cycles::Spectrum(spectrum) => blocks::of_spectrum(sheet, resistance, spectrum, inputs.largest),
        Cycles::History { history, counted, repeats } => {
            blocks::of_history(sheet, resistance, history, (inputs.largest, counted), repeats)
        }
        Cycles::Weibull { shape, cycles } => weibull::damage(sheet, resistance, largest, shape, cycles),
    }
}

fn stress_limit(sheet: &mut Sheet, inputs: &Inputs<'_>) {
    let (member, source) = (&inputs.fatigue.member, EN_1993_1_9.at("8(1)"));
    sheet.heading("fatigue.heading-stress-limit");
    let title = words("fatigue.yield-strength").with("grade", text(member.grade.name()));
    let f_y = sheet.lookup("f_y", title, mpa(member.grade.strengths(member.thickness).f_y), member.grade.source());
    let allowed = sheet.step("Δσ_lim", "fatigue.allowed-range", 1.5 * f_y, source.clone());
    let largest = inputs.scf.map_or(inputs.largest, |scf| {
        sheet.step("Δσ_max,SCF", "fatigue.largest-local-range", scf * inputs.largest, source.clone())
    });
    sheet.verify("stress_limit", "β_σ", "fatigue.stress-limit", (largest, allowed), source);
}
