//! Adds a missing period, and removes one too many.

use cbl_syntax::{Kind, TextRange};

use super::Fix;
use super::fault::Fault;
use crate::expansion::Spot;
use crate::ide::piece::spot_of;

pub(super) const MISSING_PERIOD: u16 = 1043;
const PERIOD_INSIDE_ENTRY: u16 = 1041;
const PERIOD_ON_DEBUG_CARD: u16 = 1022;
const EXTRA_PERIOD: u16 = 9014;

pub(super) fn fix(fault: &Fault<'_, '_>) -> Option<Fix> {
    let (passage, token) = (fault.passage, fault.passage.token(fault.index));
    let (title, change) = match fault.number() {
        MISSING_PERIOD => {
            let end = Spot { range: TextRange::empty(token.range.end()), ..spot_of(token) };
            ("Add the period", passage.replace(end, ".")?)
        }
        PERIOD_INSIDE_ENTRY | PERIOD_ON_DEBUG_CARD | EXTRA_PERIOD if token.kind == Kind::Period => {
            ("Remove the period", passage.replace(passage.spelt_at(fault.index)?, "")?)
        }
        _ => return None,
    };
    Some(Fix::of_code(passage.view, title, Ok(vec![change])).preferred())
}
