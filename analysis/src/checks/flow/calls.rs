//! Advice on a CALL whose arguments disagree with the program that it calls.

use cbl_messages::advice as say;
use rustc_hash::FxHashMap;
use smol_str::SmolStr;

use super::{facts, is_sound, items};
use crate::checks::FileCheck;
use crate::database::{Db, Root};
use crate::declaration::Usage;
use crate::flow::{Fact, Uses};
use crate::model::{Model, Named, Operand};
use crate::symbols::{ItemId, ItemKind, Storage, Symbol, Symbols};
use crate::view::{FileView, Site};

#[derive(Clone, Debug, PartialEq, Eq)]
struct Parameter {
    name: SmolStr,
    size: u64,
    /// Present for an elementary number.
    usage: Option<Usage>,
    /// The program uses every byte of it: it is a number, or a MOVE fills it.
    is_used_whole: bool,
}

/// The parameters of each PROGRAM-ID and ENTRY of a file, by name in upper case. They are absent
/// where a mistake hides them, or where two of one name differ.
type Signatures = FxHashMap<String, Option<Vec<Parameter>>>;

fn signatures(symbols: &Symbols, models: &[&Model]) -> Signatures {
    let (uses, is_sound) = (items::uses(symbols, models), is_sound(symbols, models));
    let parameter = |id: Option<ItemId>| {
        let (item, uses) = (&symbols[id?], uses[id?.index()]);
        let usage = (item.kind == ItemKind::Elementary && item.is_numeric()).then_some(item.usage);
        // Being a parameter names it, so only its class shows that a number is used.
        let is_used_whole = usage.is_some() || uses.has(Uses::FILLED) && !item.is_variable;
        Some(Parameter { name: item.name().into(), size: item.size, usage, is_used_whole })
    };
    let mut all = Signatures::default();
    let mut add = |name: &str, items: &mut dyn Iterator<Item = Option<ItemId>>| {
        let list = items.map(parameter).collect::<Option<Vec<_>>>().filter(|_| is_sound);
        let known = all.entry(name.to_ascii_uppercase()).or_insert_with(|| list.clone());
        *known = agreed(known.take(), list.as_deref());
    };
    for (program, operands) in models.iter().flat_map(|model| &model.parameters) {
        add(&symbols[*program].name, &mut operands.iter().map(Operand::item));
    }
    for (_, fact) in facts(models) {
        if let Fact::Entry { name, parameters } = fact {
            add(name, &mut parameters.iter().copied());
        }
    }
    all
}

fn agreed(one: Option<Vec<Parameter>>, other: Option<&[Parameter]>) -> Option<Vec<Parameter>> {
    let shape = |it: &Parameter| (it.size, it.usage, it.is_used_whole);
    one.filter(|one| other.is_some_and(|other| one.iter().map(shape).eq(other.iter().map(shape))))
}

#[salsa::tracked]
fn signatures_in(db: &dyn Db, root: Root) -> Signatures {
    let view = FileView::new(db, root);
    let models: Vec<_> = view.piece_numbers().map(|piece| view.model(piece)).collect();
    signatures(view.symbols, &models)
}

/// The parameters of a program or entry point in another file, if all that have its name agree.
fn in_workspace(view: &FileView<'_>, name: &str) -> Option<Vec<Parameter>> {
    let roots = view.db.programs_named(view.root, name);
    let mut found = roots.iter().filter_map(|&root| signatures_in(view.db, root).get(name));
    let first = found.next()?.clone();
    found.fold(first, |known, other| agreed(known, other.as_deref()))
}

/// Gives the arguments beyond whose end a called routine may reach.
pub(super) fn check(check: &mut FileCheck<'_, '_>) -> Vec<ItemId> {
    let (view, models) = (check.view, check.models);
    let (mut callees, mut exposed) = (None, Vec::new());
    for (piece, fact) in facts(models) {
        let Fact::Call { name, arguments } = fact else { continue };
        let callee = name.as_ref().and_then(|name| {
            let callees = callees.get_or_insert_with(|| signatures(view.symbols, models));
            let known = callees.entry(name.id.to_ascii_uppercase());
            Some((name, known.or_insert_with_key(|name| in_workspace(view, name)).as_deref()?))
        });
        let parameters = callee.map_or(&[][..], |(_, parameters)| parameters);
        exposed.extend(arguments.iter().enumerate().filter_map(|(index, argument)| {
            let size = parameters.get(index).map_or(u64::MAX, |parameter| parameter.size);
            argument.id.filter(|&id| view.symbols[id].size < size)
        }));
        if let Some((name, parameters)) = callee {
            compare(check, piece, name, arguments, parameters);
        }
    }
    exposed
}

fn compare(
    check: &mut FileCheck<'_, '_>,
    piece: usize,
    name: &Named<SmolStr>,
    arguments: &[Named<Option<ItemId>>],
    parameters: &[Parameter],
) {
    let symbols = check.view.symbols;
    if arguments.len() != parameters.len() {
        let passed = match arguments.len() {
            1 => "1 argument".to_owned(),
            count => format!("{count} arguments"),
        };
        let message = say::argument_count(passed, &name.id, parameters.len());
        check.report(Site { piece, span: name.span }, message);
        return;
    }
    for (argument, parameter) in arguments.iter().zip(parameters) {
        if let Some(id) = argument.id.filter(|&id| is_too_short(symbols, id, parameter)) {
            let (item, Parameter { name: receiver, size, .. }) = (&symbols[id], parameter);
            let message = say::short_argument(item.name(), item.size, &name.id, size, receiver);
            check
                .report(Site { piece, span: argument.span }, message)
                .with_definition(Symbol::Item(id));
        }
    }
}

/// A field may stand for the storage that starts with it, and a parameter may be described at its
/// greatest length, so being shorter is not enough.
fn is_too_short(symbols: &Symbols, id: ItemId, parameter: &Parameter) -> bool {
    let (item, record) = (&symbols[id], &symbols[symbols.record_of(id)]);
    if !parameter.is_used_whole || item.size >= parameter.size {
        return false;
    }
    let is_other_number =
        item.is_numeric() && item.usage != Usage::Display && parameter.usage == Some(item.usage);
    let is_redefined = || {
        let mut later =
            (id.index() + 1..symbols.items().len()).map(|it| &symbols[ItemId::from_index(it)]);
        later.find(|it| it.parent.is_none()).is_some_and(|next| next.redefines.is_some())
    };
    is_other_number
        || item.storage == Storage::WorkingStorage
            && item.offset.saturating_add(parameter.size) > record.size
            && record.redefines.is_none()
            && !is_redefined()
}
