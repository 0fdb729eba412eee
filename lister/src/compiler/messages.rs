//! The messages, and after them the FIPS flags.

use cbl_messages::{Message, Severity};
use cbl_project::{CompilerOptions, Flag};

use crate::printer::{Printer, in_columns, wrapped};

const TEXT_COLUMN: usize = 24;
const LAST_COLUMN: usize = 120;

pub(crate) fn is_fips_flag(message: &Message) -> bool {
    (8001..9000).contains(&message.code.number())
}

/// `unit` says what the numbers count. Advice is left out, and so is a number of 0.
pub(crate) fn print(
    printer: &mut Printer,
    unit: &str,
    messages: Vec<(u32, &Message)>,
    options: &CompilerOptions,
) {
    let (flags, mut messages): (Vec<_>, Vec<_>) =
        messages.into_iter().partition(|(_, message)| is_fips_flag(message));
    let least = if options.flag == Flag::E { Severity::C } else { Severity::W };
    messages.retain(|(_, message)| message.severity >= least);
    printer.part(vec![in_columns(&[(2, unit), (9, "ERROR MESSAGE")]), String::new()]);
    messages.iter().for_each(|&(number, message)| print_one(printer, number, message));

    let Some(level) = options.fips_level else { return };
    let title = in_columns(&[(2, &format!("FIPS FLAGS FOR LEVEL {level}"))]);
    let caption = in_columns(&[(2, unit), (9, "NUMBER"), (TEXT_COLUMN, "MESSAGE")]);
    printer.part(vec![title, String::new(), caption, String::new()]);
    flags.iter().for_each(|&(number, message)| print_one(printer, number, message));
    if flags.is_empty() {
        printer.line(&in_columns(&[(TEXT_COLUMN, "Nothing is flagged at this level.")]));
    }
}

fn print_one(printer: &mut Printer, number: u32, message: &Message) {
    let mut number = if number == 0 { String::new() } else { format!("{number:05}") };
    let mut code = format!("{}-{}", message.code, message.severity);
    for text in wrapped(&message.text, LAST_COLUMN + 1 - TEXT_COLUMN) {
        printer.line(&in_columns(&[(2, &number), (9, &code), (TEXT_COLUMN, text)]));
        number.clear();
        code.clear();
    }
}
