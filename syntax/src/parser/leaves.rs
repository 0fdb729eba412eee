//! Where the parser gets the tree's tokens from.

use std::cell::RefCell;
use std::hash::BuildHasher;

use rowan::GreenToken;
use rustc_hash::FxBuildHasher;

use crate::tree::{Green, raw_kind};
use crate::{Kind, Tokens};

pub(crate) trait Leaves {
    /// Adds all that stands before the token at `index` and has not been added yet.
    fn before(&mut self, index: usize, out: &mut Vec<Green>);
    fn leaf(&mut self, index: usize, kind: Kind, out: &mut Vec<Green>);
}

const CACHE_SLOTS: usize = 1 << 13;

thread_local! {
    /// Pieces are small and many, so equal tokens are shared across them. A clash just replaces.
    static CACHE: RefCell<Vec<Option<GreenToken>>> = RefCell::new(vec![None; CACHE_SLOTS]);
}

/// Leaves whose text is the tokens' own spelling.
struct Logical<'t> {
    tokens: &'t Tokens,
    cache: &'t mut [Option<GreenToken>],
    next: usize,
}

pub(super) fn with_logical<R>(tokens: &Tokens, body: impl FnOnce(&mut dyn Leaves) -> R) -> R {
    CACHE.with_borrow_mut(|cache| body(&mut Logical { tokens, cache, next: 0 }))
}

impl Leaves for Logical<'_> {
    fn before(&mut self, index: usize, out: &mut Vec<Green>) {
        while self.next < index {
            self.leaf(self.next, self.tokens.kind(self.next), out);
        }
    }

    fn leaf(&mut self, index: usize, kind: Kind, out: &mut Vec<Green>) {
        let (kind, text) = (raw_kind(kind), self.tokens.spelling(index));
        let slot = &mut self.cache[FxBuildHasher.hash_one(text) as usize % CACHE_SLOTS];
        let token = match slot {
            Some(token) if token.kind() == kind && token.text() == text => token,
            _ => slot.insert(GreenToken::new(kind, text)),
        };
        out.push(token.clone().into());
        self.next = index + 1;
    }
}
