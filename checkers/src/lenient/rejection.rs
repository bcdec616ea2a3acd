//! Builds the decision for an output that a lenient diff rejects.

use std::io;

use super::lexer::Lexer;
use crate::decision::{Decision, Mismatch};
use crate::diff::{Diff, excerpts};
use crate::stream::Location;
use crate::visible::{QUOTE_WIDTH, head, tail};

/// The marked places in both texts.
pub(super) struct Rejection {
    pub answer: Location,
    pub output: Location,
}

impl Rejection {
    pub fn at_marks(answer: &mut Lexer, output: &mut Lexer) -> io::Result<Self> {
        Ok(Self {
            answer: answer.location()?,
            output: output.location()?,
        })
    }

    /// The output's line around its mark, in quotation marks.
    pub fn output_line(&self) -> String {
        let before = tail(self.output.before.trim_ascii_start(), QUOTE_WIDTH / 2);
        let after = head(self.output.after.trim_ascii_end(), QUOTE_WIDTH);
        format!("\"{before}{after}\"")
    }

    pub fn into_decision(self, message: String) -> Decision {
        let header = self.answer.header;
        let message = match header {
            Some(header) => format!("{} {}, {message}", header.noun, header.number),
            None => message,
        };
        let [expected, found] = excerpts(&[self.answer, self.output], &Diff::Lines);
        Decision {
            mismatch: Some(Mismatch {
                expected,
                found,
                white_space_only: false,
            }),
            ..Decision::reject(header.map(|header| header.number), message)
        }
    }
}
