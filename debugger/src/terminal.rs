//! The debugger behind a prompt.

use std::io::{BufRead, Write};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, Mutex};

use cbl_datasets::Streams;
use cbl_machine::{Cause, Machine};

use crate::breakpoints::{Binding, Breakpoint, Breakpoints, Rule, Target, Watch};
use crate::console::{Channel, Console, Reply, User, locked};
use crate::data::{Node, Variable};
use crate::engine::{Engine, Event, Motion, Scope, Stop, Whereabouts, is_statement};
use crate::{Debugger, Sources, unwatched};

const HELP: &str = "\
break [FILE:]LINE | PROCEDURE   stop there; then any of: hits N, if CONDITION, log TEXT {NAME}
watch NAME                      stop when an item changes; takes hits and if
breaks, delete [NUMBER]         list the breakpoints; remove one, or all
run, continue                   go on to a breakpoint, an abnormal end or the end
step, next, out                 one statement, into or over PERFORM and CALL; to the end of one
back, reverse                   one statement back; back to a breakpoint
display [EXPRESSION]            an item with its parts, a file, a condition or a sum; or all data
hex NAME                        an item's bytes
move VALUE to NAME              also set, initialize, compute, add, subtract, multiply, divide
where, frame NUMBER             the PERFORMs and CALLs under way; take names from one of them
list                            the source round the statement
quit";

/// The most lines that one `display` prints.
const MAX_LINES: usize = 200;

/// How many elements of each table `display` prints, within a group.
const FIRST_ELEMENTS: usize = 10;

const LISTED_AROUND: u32 = 5;

struct Keyboard {
    input: Mutex<Box<dyn BufRead + Send>>,
    output: Mutex<Box<dyn Write + Send>>,
    /// The program has left its last line without an end, as a printer does.
    is_line_open: AtomicBool,
}

impl User for Keyboard {
    fn show(&self, channel: Channel, text: &str) {
        let (mut output, is_remark) = (locked(&self.output), channel == Channel::Remark);
        let was_open = self.is_line_open.swap(!is_remark && !text.ends_with('\n'), Relaxed);
        let line_end = if was_open && is_remark { "\n" } else { "" };
        _ = write!(output, "{line_end}{text}").and_then(|()| output.flush());
    }

    fn reply(&self) -> Reply {
        let mut line = Vec::new();
        match locked(&self.input).read_until(b'\n', &mut line) {
            Ok(1..) => {
                Reply::Line(String::from_utf8_lossy(&line).trim_end_matches(['\r', '\n']).into())
            }
            _ => Reply::End,
        }
    }
}

/// Commands and the program's input come from one stream, and all that is printed goes to another.
pub struct Terminal {
    keyboard: Arc<Keyboard>,
    console: Console,
    breakpoints: Breakpoints,
    history: u32,
    /// The frame whose program gives names their meaning, from 0.
    frame: usize,
    has_quit: bool,
}

type Done = Result<(), String>;

fn motion(command: &str) -> Option<Motion> {
    Some(match command {
        "run" | "r" | "continue" | "c" => Motion::Continue,
        "step" | "s" => Motion::StepIn,
        "next" | "n" => Motion::StepOver,
        "out" => Motion::StepOut,
        "back" => Motion::StepBack,
        "reverse" => Motion::Reverse,
        _ => return None,
    })
}

/// Splits at a word that stands alone, outside any literal.
fn cut<'t>(text: &'t str, word: &str) -> (&'t str, Option<String>) {
    let (lower, word) = (text.to_ascii_lowercase(), format!(" {word} "));
    let is_outside =
        |&at: &usize| ['\'', '"'].iter().all(|&it| text[..at].matches(it).count() % 2 == 0);
    match lower.match_indices(&word).map(|it| it.0).find(is_outside) {
        Some(at) => (text[..at].trim(), Some(text[at + word.len()..].trim().to_owned())),
        None => (text, None),
    }
}

/// What stands before the clauses of a breakpoint, and those clauses.
fn target_and_rule(text: &str) -> (&str, Rule) {
    let (text, message) = cut(text, "log");
    let (text, condition) = cut(text, "if");
    let (text, hits) = cut(text, "hits");
    (text, Rule { condition, hits, message })
}

/// The item that a name stands for, with its storage.
fn stored(engine: &mut Engine<'_, '_>, scope: Scope, name: &str) -> Result<Watch, String> {
    let Node::Element(element) = engine.inspect(scope, name)?.node else {
        return Err(format!("{name} is no data item"));
    };
    let range = engine.range(&element).ok_or_else(|| format!("{name} has no address"))?;
    Ok(Watch { element, range })
}

impl Terminal {
    /// `history` is the most that is kept for going back, in mebibytes.
    pub fn new(
        input: Box<dyn BufRead + Send>,
        output: Box<dyn Write + Send>,
        history: u32,
    ) -> Self {
        let keyboard = Arc::new(Keyboard {
            input: input.into(),
            output: output.into(),
            is_line_open: false.into(),
        });
        let (console, breakpoints) = (Console::new(keyboard.clone()), Breakpoints::default());
        Self { keyboard, console, breakpoints, history, frame: 0, has_quit: false }
    }

    /// Setting it pauses the run.
    pub fn pause_flag(&self) -> Arc<AtomicBool> {
        self.console.pause_flag().clone()
    }

    /// Source text and data could steer a terminal.
    fn say(&self, line: &str) {
        let shown = |it: char| if it.is_control() && it != '\t' { '·' } else { it };
        self.console.remark(&line.chars().map(shown).collect::<String>());
    }

    fn place(&self, engine: &Engine<'_, '_>) -> Whereabouts {
        let frames = engine.frames();
        engine.whereabouts(frames[self.frame.min(frames.len() - 1)])
    }

    fn list(&self, engine: &Engine<'_, '_>, around: u32) {
        let place = self.place(engine);
        let text = engine.source_text(&place).unwrap_or_default();
        for (line, number) in
            text.lines().zip(1_u32..).filter(|it| it.1.abs_diff(place.line) <= around)
        {
            let mark = if number == place.line { '>' } else { ' ' };
            self.say(&format!("{mark}{number:5} {}", line.trim_end()));
        }
    }

    fn show_place(&self, engine: &Engine<'_, '_>, opening: &str) {
        let (place, past) =
            (self.place(engine), if engine.is_in_past() { ", in the past" } else { "" });
        self.say(&format!("{opening} {} ({}){past}", place.file_and_line(), place.title()));
        self.list(engine, 0);
    }

    /// Gives the outcome if the run has ended.
    fn go(
        &mut self,
        engine: &mut Engine<'_, '_>,
        motion: Motion,
    ) -> Option<Result<(), Box<Cause>>> {
        let course = engine.set_out(motion, &mut self.breakpoints);
        let stop = loop {
            match engine.follow(course, &mut self.breakpoints) {
                Event::Stopped(stop) => break stop,
                Event::Ended(outcome) => return Some(outcome),
                Event::NeedsInput => _ = self.console.await_line(),
                Event::Rested => {}
            }
        };
        self.frame = 0;
        stop.remark(engine).iter().for_each(|remark| self.say(remark));
        let opening = match stop {
            Stop::Breakpoint(hit) => format!("Breakpoint {} at", hit.ids[0]),
            Stop::Failure => "Failed at".to_owned(),
            Stop::Pause => "Paused at".to_owned(),
            Stop::Step | Stop::Strayed | Stop::StartOfHistory { .. } => "At".to_owned(),
        };
        self.show_place(engine, &opening);
        None
    }

    fn obey(&mut self, engine: &mut Engine<'_, '_>, command: &str, rest: &str) -> Done {
        let scope = self.place(engine).scope;
        match (command, rest) {
            ("help" | "h" | "?", _) => HELP.lines().for_each(|line| self.say(line)),
            ("break" | "b" | "watch" | "hex" | "frame", "") => {
                return Err(format!("{command} needs an operand. Type help"));
            }
            ("break" | "b", _) => {
                let (place, rule) = target_and_rule(rest);
                return self.add(engine, self.target(engine, place), rule);
            }
            ("watch", _) => {
                let (name, rule) = target_and_rule(rest);
                let watch = stored(engine, scope, name)?;
                return self.add(engine, Target::Data(watch), rule);
            }
            ("breaks", _) => self.breakpoints.all().iter().for_each(|it| self.describe(engine, it)),
            ("delete", _) => {
                let removed =
                    self.breakpoints.remove(|it| rest.is_empty() || rest.parse() == Ok(it.id));
                self.breakpoints.bind(engine);
                if removed.is_empty() && !rest.is_empty() {
                    return Err(format!("there is no breakpoint {rest}"));
                }
            }
            ("display" | "d", "") => {
                for (name, node) in engine.sections(scope) {
                    self.say(name);
                    for variable in engine.children(&node, 0..0) {
                        self.say(&format!("  {} = {}", variable.name, variable.value));
                    }
                }
            }
            ("display" | "d", _) => {
                let variable = engine.inspect(scope, rest)?;
                self.display(engine, variable, 0, &mut MAX_LINES.clone());
            }
            ("hex", _) => {
                let range = stored(engine, scope, rest)?.range;
                for row in engine.children(&Node::Bytes(range), 0..MAX_LINES) {
                    self.say(&format!("{} {:35} {}", row.name, row.value, row.description));
                }
            }
            ("where" | "w", _) => {
                for (site, number) in engine.frames().into_iter().zip(1..) {
                    let place = engine.whereabouts(site);
                    let verb = place.verb.as_deref().unwrap_or("header");
                    self.say(&format!(
                        "{number} {verb} at {} ({})",
                        place.file_and_line(),
                        place.title()
                    ));
                }
            }
            ("frame", _) => {
                let number =
                    rest.parse().ok().filter(|it| (1..=engine.frames().len()).contains(it));
                self.frame = number.ok_or_else(|| format!("there is no frame {rest}"))? - 1;
                self.show_place(engine, "At");
            }
            ("list" | "l", _) => self.list(engine, LISTED_AROUND),
            _ if is_statement(command) => {
                let before = engine.moment();
                engine.execute(scope, &format!("{command} {rest}"))?;
                if engine.moment() != before {
                    self.show_place(engine, "Back at");
                }
            }
            _ => return Err(format!("there is no command {command}. Type help")),
        }
        Ok(())
    }

    /// A file is found by its path, or by the name of a source that is loaded.
    fn target(&self, engine: &Engine<'_, '_>, text: &str) -> Target {
        let (file, line) = text.rsplit_once(':').unwrap_or(("", text));
        let Ok(line) = line.parse() else { return Target::Procedure(text.to_owned()) };
        let is_named = |path: &&String| {
            let names = [Path::new(path).file_name(), Path::new(path).file_stem()];
            names.into_iter().flatten().any(|name| name.eq_ignore_ascii_case(file))
        };
        let mut sources = engine.loaded.iter().flat_map(|it| &it.module.symbols.sources);
        let path = match file {
            "" => self.place(engine).path.into(),
            _ => PathBuf::from(sources.find(is_named).map_or(file, |path| path)),
        };
        Target::Line { path, line }
    }

    fn add(&mut self, engine: &mut Engine<'_, '_>, target: Target, rule: Rule) -> Done {
        let id = self.breakpoints.add(target, rule);
        self.breakpoints.bind(engine);
        let Some(added) = self.breakpoints.all().last() else { return Ok(()) };
        if let Binding::Refused(error) = added.binding.clone() {
            self.breakpoints.remove(|it| it.id == id);
            self.breakpoints.bind(engine);
            return Err(error);
        }
        self.describe(engine, added);
        Ok(())
    }

    fn describe(&self, engine: &Engine<'_, '_>, breakpoint: &Breakpoint) {
        let mut line = match (&breakpoint.binding, &breakpoint.target) {
            (Binding::Pending(why) | Binding::Refused(why), _) => format!("waits: {why}"),
            (_, Target::Data(watch)) => format!("on {}", engine.title(&watch.element)),
            (Binding::Bound(place), _) => {
                let (path, line) = place.clone().unwrap_or_default();
                format!("at {}:{line}", Path::new(&path).file_name().unwrap_or_default().display())
            }
        };
        let Rule { hits, condition, message } = &breakpoint.rule;
        for (word, text) in [("hits", hits), ("if", condition), ("log", message)] {
            line.extend(text.iter().map(|text| format!(" {word} {text}")));
        }
        self.say(&format!("Breakpoint {} {line}", breakpoint.id));
    }

    /// `room` is how many more lines may be printed.
    fn display(
        &self,
        engine: &mut Engine<'_, '_>,
        variable: Variable,
        depth: usize,
        room: &mut usize,
    ) {
        let indent = "  ".repeat(depth);
        self.say(&format!("{indent}{} = {}", variable.name, variable.value));
        *room -= 1;
        if !variable.has_children {
            return;
        }
        let page = if depth == 0 { MAX_LINES } else { FIRST_ELEMENTS };
        let mut children = engine.children(&variable.node, 0..page);
        children.retain(|child| !matches!(child.node, Node::Bytes(_)));
        let mut left = variable.count.unwrap_or(children.len());
        for child in children {
            if *room > 0 {
                self.display(engine, child, depth + 1, room);
                left -= 1;
            }
        }
        if left > 0 {
            self.say(&format!("{indent}  and {left} more"));
        }
    }

    fn converse(&mut self, engine: &mut Engine<'_, '_>) -> Result<(), Box<Cause>> {
        self.breakpoints.bind(engine);
        let mut motion_asked = Some(Motion::StepIn);
        loop {
            if let Some(outcome) = motion_asked.and_then(|motion| self.go(engine, motion)) {
                return outcome;
            }
            self.console.flush();
            self.keyboard.show(Channel::Remark, "(cbl) ");
            let Reply::Line(line) = self.keyboard.reply() else {
                self.say("");
                break;
            };
            let (command, rest) = line.trim().split_once([' ', '\t']).unwrap_or((line.trim(), ""));
            let command = command.to_ascii_lowercase();
            motion_asked = motion(&command);
            if matches!(&*command, "quit" | "q") {
                break;
            } else if motion_asked.is_none()
                && !command.is_empty()
                && let Err(error) = self.obey(engine, &command, rest.trim())
            {
                self.say(&format!("error: {error}"));
            }
        }
        self.has_quit = true;
        Err(crate::quit())
    }
}

impl Debugger for Terminal {
    fn streams(&self) -> Streams {
        self.console.streams()
    }

    fn debug(
        &mut self,
        machine: &mut Machine<'_>,
        sources: &dyn Sources,
    ) -> Result<(), Box<Cause>> {
        let outcome =
            self.converse(&mut Engine::new(machine, sources, self.console.clone(), self.history));
        self.breakpoints.end_run();
        self.console.flush();
        outcome
    }

    fn pass_over(&mut self, machine: &mut Machine<'_>) -> Result<(), Box<Cause>> {
        unwatched::run(machine, &self.console, || {
            self.has_quit = self.console.pause_flag().load(Relaxed);
            self.has_quit
        })
    }

    fn has_quit(&self) -> bool {
        self.has_quit
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        self.console.flush();
    }
}
