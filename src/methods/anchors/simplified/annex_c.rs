//! What ETAG 001 Annex C adds to the data sheets: edge failure of a whole row, and the bending of a stand-off.

use super::edge::{Direction, Front};
use super::{Bolt, divided};
use crate::calc::{Expr, FORCE, STATICS, Sheet, Source, Symbol, Val, cos, sin, sqrt, sum};
use crate::catalog::anchors::ETAG_001;
use crate::methods::anchors::fastening::Fastening;

pub const BENDING: Source = ETAG_001.at("Annex C, eq. 5.5");
pub const EDGE: Source = ETAG_001.at("Annex C, eq. 5.7");
pub const INTERACTION: Source = ETAG_001.at("Annex C, eq. 5.8, 5.9");

pub const GAMMA_MC: f64 = 1.5;
/// The factor for shear along an edge, against that towards it.
const ALONG_THE_EDGE: f64 = 2.5;

/// What all edges share.
pub struct AnnexC {
    d: Val,
    l_f: Val,
    cube: Val,
    gamma: Val,
}

/// The parts of one edge's resistance that do not depend on the load.
#[derive(Clone, Copy)]
pub struct RowResistance {
    pub basic: Val,
    pub area: Val,
    pub psi_s: Val,
    pub psi_h: Val,
    c: Val,
    gamma: Val,
}

impl AnnexC {
    /// `d` is the outer diameter.
    pub fn work(sheet: &mut Sheet, fastening: &Fastening<'_>, d: Val, cube: Val) -> Self {
        let l_f = if fastening.h_ef.value() <= 8.0 * d.value() { fastening.h_ef.into() } else { 8.0 * d };
        let l_f = sheet.step("l_f", "anchor-simplified.effective-length", l_f, EDGE);
        let gamma = sheet.lookup("γ_Mc", "anchor-simplified.gamma-mc", GAMMA_MC, ETAG_001.at("Annex C"));
        Self { d, l_f, cube, gamma }
    }

    pub fn of_edge(&self, sheet: &mut Sheet, fastening: &Fastening<'_>, front: &Front) -> RowResistance {
        let (&Self { d, l_f, cube, gamma }, c, h) = (self, front.c, fastening.h);
        front.heading(sheet, "anchor-simplified.heading-edge-annex-c");
        let alpha = sheet.step(front.mark("α"), "anchor-simplified.exponent", 0.1 * (l_f / c).pow(0.5), EDGE);
        let beta = sheet.step(front.mark("β"), "anchor-simplified.exponent", 0.1 * (d / c).pow(0.2), EDGE);
        let basic = 2.4 * d.bare().pow(alpha) * l_f.bare().pow(beta) * sqrt(cube.bare()) * c.bare().pow(1.5);
        let basic = sheet.step(front.mark("V⁰_Rk,c"), "anchor-simplified.edge-single", basic.gives(FORCE), EDGE);

        let reach = 1.5 * c.value();
        let near = front.sides.map(|side| side.filter(|c_2| c_2.value() < reach));
        let width = match near {
            [None, None] => front.width(c),
            _ => {
                let [first, last] = near.map(|side| side.map_or(1.5 * c, Expr::from));
                sum([Some(first), front.spacings(c), Some(last)].into_iter().flatten())
            }
        };
        let is_thin = h.value() < reach;
        let area = width * if is_thin { h.into() } else { 1.5 * c };
        let area = sheet.step(front.mark("A_c,V"), "anchor-simplified.edge-area", area, EDGE);
        let psi_s = match near.into_iter().flatten().min_by(|a, b| a.value().total_cmp(&b.value())) {
            Some(c_2) => {
                sheet.step(front.mark("ψ_s,V"), "anchor-simplified.f-side-edge", 0.7 + 0.3 * c_2 / (1.5 * c), EDGE)
            }
            None => sheet.lookup(front.mark("ψ_s,V"), "anchor-simplified.no-side-edge", 1.0, EDGE),
        };
        let psi_h = if is_thin {
            sheet.step(front.mark("ψ_h,V"), "anchor-simplified.f-thin", sqrt(1.5 * c / h), EDGE)
        } else {
            sheet.lookup(front.mark("ψ_h,V"), "anchor-simplified.f-thick", 1.0, EDGE)
        };
        RowResistance { basic, area, psi_s, psi_h, c, gamma }
    }
}

impl RowResistance {
    pub fn design(&self, sheet: &Sheet, psi_alpha: Val, gamma_n: Option<Val>) -> Expr {
        let divisor = 4.5 * sheet.recall(self.c).pow(2.0) * self.gamma;
        let divisor = gamma_n.into_iter().fold(divisor, |divisor, gamma_n| divisor * gamma_n);
        sheet.recall(self.basic) * self.area * self.psi_s * self.psi_h * psi_alpha / divisor
    }
}

/// ψ_α,V, which is also the HSV-F sheet's f_β.
pub fn direction_factor(sheet: &mut Sheet, symbol: impl Into<Symbol>, direction: Direction, source: Source) -> Val {
    let angle = direction.angle;
    if !direction.is_towards {
        sheet.lookup(symbol, "anchor-simplified.f-direction-away", ALONG_THE_EDGE, source)
    } else if angle.value() == 0.0 {
        sheet.lookup(symbol, "anchor-simplified.f-direction-square", 1.0, source)
    } else {
        let formula = 1.0 / sqrt(cos(angle).pow(2.0) + (sin(angle) / ALONG_THE_EDGE).pow(2.0));
        sheet.step(symbol, "anchor-simplified.f-direction", formula, source)
    }
}

/// The check `steel_bending` of a stand-off `e_1`, from the axial force on the fastening and the shear on one anchor.
/// The flag says whether the utilisation is in proportion to the shear.
pub fn bending(
    sheet: &mut Sheet,
    fastening: &Fastening<'_>,
    bolt: &Bolt,
    e_1: Val,
    (axial, shear): (Option<Val>, Option<Val>),
) -> Option<(Val, bool)> {
    let n_ed = axial.map(|n| match n.value() < 0.0 {
        true => sheet.step("N_Ed", "anchor-simplified.action-compression", divided(-n, fastening.n), STATICS),
        false => n,
    });
    let lever = e_1 + sheet.recall(bolt.d) / 2.0;
    let m_ed = shear.map(|v_ed| sheet.step("M_Ed", "anchor-simplified.action-bending", v_ed * lever, BENDING));
    if let Some(n_ed) = n_ed.filter(|n_ed| n_ed.value() >= bolt.tension.value()) {
        let terms = m_ed.map(|m_ed| m_ed / bolt.bending).into_iter().chain([n_ed / bolt.tension]);
        let utilisation = sheet.step("β_M", "anchor-simplified.bending-exhausted", sum(terms), BENDING);
        sheet.check("steel_bending", utilisation, None);
        return Some((utilisation, false));
    }
    let m_ed = m_ed?;
    let resistance = n_ed.map_or(bolt.bending, |n_ed| {
        sheet.step("M_Rd,s,N", "anchor-simplified.bending-reduced", bolt.bending * (1.0 - n_ed / bolt.tension), BENDING)
    });
    Some((sheet.verify("steel_bending", "β_M", "check.steel_bending", (m_ed, resistance), BENDING), true))
}
