//! IDCAMS, the program of Access Method Services: defines, fills, shows and deletes VSAM files.

mod copy;
mod define;
mod delete;
mod dump;
mod files;
mod index;
mod keywords;
mod listcat;
mod modal;
mod names;
mod syntax;

use self::modal::{Code, Codes, Command, FAILED, FATAL};
use self::syntax::Parameter;
use super::card::{BadCard, Card};
use super::workbench::Workbench;

/// A command's condition code, or why it failed.
type Outcome = Result<u32, BadCard>;

pub(super) fn run(bench: &mut Workbench) -> Result<(), String> {
    let mut sentences = syntax::sentences(&bench.cards);
    // The cards after a command that reads SYSIPT are its records.
    let reading =
        sentences.iter().position(|it| it.parameters.as_deref().is_ok_and(files::reads_cards));
    sentences.truncate(reading.map_or(usize::MAX, |place| place + 1));
    let end = sentences.last().map_or(0, |sentence| sentence.cards.end);
    bench.data = bench.cards.split_off(end);
    let mut codes = Codes::default();
    let commands =
        modal::commands(sentences).and_then(|it| trim_data(&mut bench.data).map(|()| it));
    match commands {
        Ok(commands) => commands.iter().for_each(|command| obey(bench, command, &mut codes)),
        Err(bad) => {
            bench.flag(&bad);
            codes.set(Code::Last, FATAL);
        }
    }
    bench.echo(end);
    bench.print(&format!("HIGHEST CONDITION CODE {}", codes.highest));
    match codes.highest {
        code @ FAILED.. => Err(format!("the highest condition code is {code}")),
        _ => Ok(()),
    }
}

/// The records may have a `/*` before them, and end at the next.
fn trim_data(data: &mut Vec<Card>) -> Result<(), BadCard> {
    let records = data.iter().skip(1).skip_while(|card| !card.is_delimiter());
    if let Some(card) = records.into_iter().find(|card| !card.is_comment()) {
        return Err(card.bad("nothing can follow the records of SYSIPT; start another step"));
    }
    let end = data.iter().skip(1).position(Card::is_delimiter);
    data.truncate(end.map_or(usize::MAX, |end| end + 1));
    data.retain(|card| !card.is_delimiter());
    Ok(())
}

fn obey(bench: &mut Workbench, command: &Command, codes: &mut Codes) {
    match command {
        _ if codes.highest == FATAL || bench.check().is_err() => {}
        Command::Set(code, value) => codes.set(*code, *value),
        Command::Group(commands) => commands.iter().for_each(|it| obey(bench, it, codes)),
        Command::If(test, branches) => {
            let holds = (test.relation)(codes.get(test.code).cmp(&test.value));
            obey(bench, &branches[usize::from(!holds)], codes);
        }
        Command::Functional(words, end) => {
            bench.echo(*end);
            let outcome = words.as_ref().map_err(BadCard::clone).and_then(|it| perform(bench, it));
            let code = outcome.unwrap_or_else(|bad| {
                bench.flag(&bad);
                FAILED
            });
            bench.print(&format!("CONDITION CODE {code}"));
            bench.print("");
            codes.set(Code::Last, code);
        }
    }
}

fn perform(bench: &mut Workbench, words: &[Parameter]) -> Outcome {
    let [verb, rest @ ..] = words else { return Ok(0) };
    let command = match verb.text() {
        "DELETE" | "DEL" => return delete::delete(bench, verb, rest),
        "DEFINE" | "DEF" => define::define,
        "REPRO" => copy::repro,
        "PRINT" => copy::print,
        "LISTCAT" | "LISTC" => listcat::listcat,
        "BLDINDEX" | "BIX" => index::build,
        "VERIFY" | "VFY" => files::verify,
        name @ ("ALTER" | "EXPORT" | "EXP" | "IMPORT" | "IMP" | "EXPORTRA" | "XPRA"
        | "IMPORTRA" | "MPRA" | "LISTCRA" | "LISTR" | "RESETCAT" | "RCAT" | "BACKUP"
        | "RESTORE" | "PARM") => {
            return Err(verb.bad(format!("{name} is not supported")));
        }
        name => {
            let advice = "if it belongs to the card before, end that card with a hyphen";
            return Err(verb.bad(format!("'{name}' is not a command; {advice}")));
        }
    };
    match verb.list {
        Some(_) => Err(verb.bad(format!("a keyword must follow {}", verb.text()))),
        None => command(bench, verb, rest),
    }
}
