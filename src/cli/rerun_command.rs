//! Rebuilds the user's command with one flag changed, for them to paste into a shell.

use std::ffi::{OsStr, OsString};
use std::os::unix::ffi::OsStrExt;

use clap::parser::ValueSource;
use clap::{Arg, ArgMatches};

use crate::text;

/// This process's command, which `cli` parses, without the arguments whose ids are `dropped`, and with one more flag.
pub(super) fn build(
    mut cli: clap::Command,
    dropped: &[&str],
    (flag, value): (&str, &str),
) -> String {
    cli.build();
    let matches = cli.clone().get_matches();
    let mut words: Vec<OsString> = std::env::args_os().take(1).collect();
    let (mut flags, mut after_dashes) = (Vec::new(), Vec::new());
    if let Some((name, given)) = matches.subcommand() {
        words.push(name.into());
        let arguments = cli.find_subcommand(name).into_iter();
        for argument in arguments.flat_map(clap::Command::get_arguments) {
            let place = match () {
                () if dropped.contains(&argument.get_id().as_str()) => continue,
                () if argument.is_last_set() => &mut after_dashes,
                () if argument.is_positional() => &mut words,
                () => &mut flags,
            };
            place.extend(as_typed(argument, given));
        }
    }
    words.extend(flags.into_iter().chain(with_value(flag, value.as_ref())));
    if !after_dashes.is_empty() {
        words.extend(["--".into()].into_iter().chain(after_dashes));
    }
    let words: Vec<String> = words.iter().map(|word| quoted(word)).collect();
    words.join(" ")
}

/// The words that give `argument` as the user did, if they did.
fn as_typed(argument: &Arg, given: &ArgMatches) -> Vec<OsString> {
    let id = argument.get_id().as_str();
    // `--help` has no entry at all.
    let is_known = given.ids().any(|known| known == id);
    if !is_known || given.value_source(id) != Some(ValueSource::CommandLine) {
        return Vec::new();
    }
    let values = given.get_raw(id).into_iter().flatten();
    match argument.get_long() {
        None => values.map(OsStr::to_owned).collect(),
        Some(flag) if !argument.get_action().takes_values() => vec![format!("--{flag}").into()],
        Some(flag) => values.flat_map(|value| with_value(flag, value)).collect(),
    }
}

fn with_value(flag: &str, value: &OsStr) -> Vec<OsString> {
    let flag = OsString::from(format!("--{flag}"));
    if value.as_bytes().starts_with(b"-") {
        vec![[flag.as_os_str(), value].join("=".as_ref())]
    } else {
        vec![flag, value.to_owned()]
    }
}

/// `word` as a shell reads it back, with nothing in it that a terminal would act on.
fn quoted(word: &OsStr) -> String {
    let is_plain = |byte: u8| byte.is_ascii_alphanumeric() || b"%+,-./:@_".contains(&byte);
    match word
        .to_str()
        .filter(|word| text::printable_line(word) == *word)
    {
        Some(word) if !word.is_empty() && word.bytes().all(is_plain) => word.to_owned(),
        Some(word) => format!("'{}'", word.replace('\'', r"'\''")),
        None => format!("$'{}'", word.as_bytes().escape_ascii()),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_plain_words_go_unquoted() {
        let quote = |word: &[u8]| quoted(OsStr::from_bytes(word));
        assert_eq!(quote(b"./a-1.cpp"), "./a-1.cpp");
        assert_eq!(quote(b""), "''");
        assert_eq!(quote(b"it's $HOME"), r"'it'\''s $HOME'");
        assert_eq!(quote(b"\x1b[2J\n'\xff"), r"$'\x1b[2J\n\'\xff'");
    }
}
