//! Takes the advice that only a teacher can follow out of a message for a student.

/// How each piece of advice starts. It runs to the end of its line.
const ADVICE: &[&str] = &[
    ", so unpack it yourself",
    "; unpack it yourself",
    "; unpack the archive yourself",
    "; unpack it into a directory",
    "; a language can be added",
    "; name the right file under [projects.start]",
    "; to use others, judge the directory",
    "; install it",
    ", and PyPy (`--language",
    ", and `--language",
    ", which `--language",
    ". To run it so, install",
    "; if the interactor is just slow",
    ". To accept it, pass --exit-code",
    ". To judge that file, pass",
    ". To give it that file, pass",
    ". To allow such text, pass",
    ". To run it so, install",
    ". It does not see PYTHONPATH",
    "; raise `ulimit -Hs`",
];
/// Words about the judge's settings, and what a student reads instead.
const REWORDED: &[(&str, &str)] = &[
    ("[projects.start] in judge.toml names", "the teacher named"),
    (
        "the cause is shown only without --public and --feedback",
        "the judge failed; your teacher can see why",
    ),
];

/// Leaves what `message` says happened.
pub(super) fn remove(message: &mut String) {
    for advice in ADVICE {
        while let Some(start) = message.find(advice) {
            let length = message[start..].find('\n');
            message.replace_range(start..length.map_or(message.len(), |it| start + it), "");
        }
    }
    for (original, reworded) in REWORDED {
        *message = message.replace(original, reworded);
    }
}
