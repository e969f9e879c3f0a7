//! The values of the product's assessment as steps, beside those of the fastening.

use std::collections::BTreeMap;

use super::clause;
use crate::calc::{Quantity, Sheet, Source, Val, mm, text, words};
use crate::methods::anchors::concrete;
use crate::methods::anchors::fastening::Fastening;
use crate::project::product::{Demand, Kind, Product, Property};

const RECOMMENDED_GAMMA_C: f64 = 1.5;

pub struct Inputs<'a> {
    pub fastening: &'a Fastening<'a>,
    pub product: &'a Product,
    pub demand: Demand,
    pub is_cracked: bool,
    pub d: Val,
    pub d_nom: Val,
    pub f_ck: Val,
    /// The partial factor of concrete without γ_inst, which is that for shear.
    pub gamma_c: Val,
    values: BTreeMap<Property, Val>,
}

impl<'a> Inputs<'a> {
    pub fn enter(sheet: &mut Sheet, fastening: &'a Fastening<'a>, product: &'a Product) -> Self {
        let anchor = fastening.anchor;
        let kind = match product.kind {
            Kind::Bonded => "en1992.bonded",
            Kind::Mechanical => "en1992.mechanical",
            Kind::Headed => "en1992.headed",
        };
        sheet.fact("en1992.kind", words(kind));
        sheet.fact("en1992.assessment", text(&product.assessment));
        let given = product.uses(anchor).into_iter().filter_map(|(property, _)| {
            let (symbol, title) = label(property);
            let value = Quantity::new(product.get(property)?, property.dimension());
            Some((property, sheet.input(symbol, title, value)))
        });
        let values: BTreeMap<Property, Val> = given.collect();
        let (symbol, title) = label(Property::Diameter);
        let d = sheet.input(symbol, title, mm(product.diameter));
        let gamma_c = anchor.factors.gamma_mc;
        Self {
            fastening,
            product,
            demand: Demand::of(anchor),
            is_cracked: anchor.concrete.cracked,
            d,
            d_nom: values.get(&Property::OuterDiameter).copied().unwrap_or(d),
            f_ck: concrete::cylinder_strength(sheet, anchor.concrete),
            gamma_c: sheet.factor("γ_Mc", "en1992.gamma-c", gamma_c, RECOMMENDED_GAMMA_C, clause("Table 4.1")),
            values,
        }
    }

    /// `None` if the product does not give it, or this fastening has no use for it.
    pub fn value(&self, property: Property) -> Option<Val> {
        self.values.get(&property).copied()
    }

    /// The first in cracked concrete, else the second.
    pub fn by_state<T>(&self, cracked: T, uncracked: T) -> T {
        if self.is_cracked { cracked } else { uncracked }
    }

    /// Anchors that are staggered by less than the least spacing are not behind each other, and count as one row.
    pub fn row_depth(&self) -> f64 {
        self.value(Property::LeastSpacing).map_or(0.0, Val::value)
    }

    pub fn assessment(&self) -> Source {
        Source::User(self.product.assessment.as_str().into())
    }
}

/// The symbol and the title of its step.
fn label(property: Property) -> (&'static str, &'static str) {
    match property {
        Property::Diameter => ("d", "en1992.diameter"),
        Property::OuterDiameter => ("d_nom", "en1992.outer-diameter"),
        Property::StressArea => ("A_s", "en1992.stress-area"),
        Property::SteelTension => ("N_Rk,s", "en1992.given-steel-tension"),
        Property::GammaTension => ("γ_Ms,N", "en1992.gamma-steel-tension"),
        Property::SteelShear => ("V⁰_Rk,s", "en1992.given-steel-shear"),
        Property::GammaShear => ("γ_Ms,V", "en1992.gamma-steel-shear"),
        Property::Bending => ("M⁰_Rk,s", "en1992.given-bending"),
        Property::Ductility => ("k_7", "en1992.ductility"),
        Property::Pryout => ("k_8", "en1992.pryout-factor"),
        Property::GammaInstallation => ("γ_inst", "en1992.gamma-installation"),
        Property::BondCracked => ("τ_Rk,cr", "en1992.given-bond-cracked"),
        Property::BondUncracked => ("τ_Rk,ucr", "en1992.given-bond-uncracked"),
        Property::Sustained => ("ψ⁰_sus", "en1992.given-sustained"),
        Property::PulloutCracked => ("N_Rk,p,cr", "en1992.given-pullout"),
        Property::PulloutUncracked => ("N_Rk,p,ucr", "en1992.given-pullout"),
        Property::ClassExponent => ("m", "en1992.class-exponent"),
        Property::HeadArea => ("A_h", "en1992.head-area"),
        Property::ConeCracked => ("k_cr,N", "en1992.given-cone-factor"),
        Property::ConeUncracked => ("k_ucr,N", "en1992.given-cone-factor"),
        Property::SplittingEdge => ("c_cr,sp", "en1992.splitting-edge"),
        Property::Splitting => ("N⁰_Rk,sp", "en1992.given-splitting"),
        Property::ShearLength => ("l_f,0", "en1992.given-shear-length"),
        Property::LeastThickness => ("h_min", "en1992.least-thickness"),
        Property::LeastSpacing => ("s_min", "en1992.least-spacing"),
        Property::LeastEdge => ("c_min", "en1992.least-edge"),
        Property::LeastEmbedment => ("h_ef,min", "en1992.least-embedment"),
        Property::MostEmbedment => ("h_ef,max", "en1992.most-embedment"),
    }
}
