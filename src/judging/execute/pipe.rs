//! One direction of an interaction, and the record of what passed along it.
//!
//! The judge holds both ends of the pipe. So the writer never gets SIGPIPE, and the
//! reader sees the end of its input only when the judge decides that it should.

use std::io::{self, PipeReader, PipeWriter, Read, Write};
use std::sync::{Arc, Mutex};
use std::thread::{self, JoinHandle};

use crate::parallel::lock;
use crate::units::ByteSize;

/// As in Kattis's own runner: problems rely on writing this much ahead.
pub(super) const CAPACITY: usize = 1 << 20;
const LONGEST_TRANSCRIPT: ByteSize = ByteSize::mib(1);

pub(super) struct Pipe {
    pub reader: PipeReader,
    spare_writer: Option<PipeWriter>,
    relay: Option<JoinHandle<()>>,
}

impl Pipe {
    /// The pipe and the writer's end. Only for a transcript does the judge sit in between.
    pub fn new(mark: u8, transcript: Option<&Transcript>) -> io::Result<(Self, PipeWriter)> {
        let (reader, writer) = io::pipe()?;
        // Past a quota of the user's, the usual size has to do.
        let _ = rustix::pipe::fcntl_setpipe_size(&writer, CAPACITY);
        let mut pipe = Self {
            reader,
            spare_writer: Some(writer.try_clone()?),
            relay: None,
        };
        let Some(transcript) = transcript.cloned() else {
            return Ok((pipe, writer));
        };
        let (source, program_end) = io::pipe()?;
        let work = move || relay(source, writer, mark, &transcript);
        pipe.relay = Some(thread::Builder::new().spawn(work)?);
        Ok((pipe, program_end))
    }

    /// Lets the reader see the end of its input, once the writer has closed its own end.
    pub fn close(&mut self) {
        self.spare_writer = None;
    }

    /// Whether all that the writer, which has ended, wrote is within the reader's reach.
    pub fn is_delivered(&self) -> bool {
        self.relay.as_ref().is_none_or(JoinHandle::is_finished)
    }

    pub fn has_unread(&self) -> bool {
        self.unread().bytes() > 0
    }

    pub fn unread(&self) -> ByteSize {
        ByteSize::new(rustix::io::ioctl_fionread(&self.reader).unwrap_or(0))
    }

    /// Takes the place of a reader that has ended, so that the writer never blocks.
    /// The thread ends with the writer, or with `true` as soon as that passes `limit`.
    pub fn drain(&mut self, limit: u64) -> io::Result<JoinHandle<bool>> {
        self.close();
        // The reader shared this end with us, and may have made it non-blocking.
        rustix::io::ioctl_fionbio(&self.reader, false)?;
        let mut rest = self.reader.try_clone()?.take(limit.saturating_add(1));
        let work = move || io::copy(&mut rest, &mut io::sink()).is_ok_and(|bytes| bytes > limit);
        thread::Builder::new().spawn(work)
    }

    /// Waits until the transcript has all that was written. Both programs must have ended.
    pub fn finish(self) {
        drop((self.reader, self.spare_writer));
        let _ = self.relay.map(JoinHandle::join);
    }
}

fn relay(mut source: PipeReader, mut destination: PipeWriter, mark: u8, transcript: &Transcript) {
    let mut buffer = vec![0; 64 << 10];
    while let Ok(length @ 1..) = source.read(&mut buffer) {
        // Recorded first, so that a reply cannot come before its question.
        lock(&transcript.0).add(mark, &buffer[..length]);
        // With no reader left, the rest is only recorded.
        let _ = destination.write_all(&buffer[..length]);
    }
}

/// The lines of both programs, each after its writer's mark.
#[derive(Clone, Default)]
pub(super) struct Transcript(Arc<Mutex<Lines>>);

#[derive(Default)]
struct Lines {
    text: Vec<u8>,
    /// Whose line has not ended yet.
    open: Option<u8>,
    left_out: usize,
}

impl Transcript {
    pub fn text(&self) -> String {
        let lines = lock(&self.0);
        let text = String::from_utf8_lossy(&lines.text);
        let text = text.strip_suffix('\n').unwrap_or(&text);
        match lines.left_out {
            0 => text.to_owned(),
            bytes => format!("{text}\n[{bytes} more bytes left out]"),
        }
    }
}

impl Lines {
    fn add(&mut self, mark: u8, bytes: &[u8]) {
        if self.text.len() as u64 >= LONGEST_TRANSCRIPT.bytes() {
            self.left_out += bytes.len();
            return;
        }
        for piece in bytes.split_inclusive(|&byte| byte == b'\n') {
            if self.open != Some(mark) {
                self.text.extend(self.open.map(|_| b'\n'));
                self.text.push(mark);
            }
            self.text.extend(piece);
            self.open = (!piece.ends_with(b"\n")).then_some(mark);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_line_keeps_one_mark_however_it_arrives() {
        let transcript = Transcript::default();
        for (mark, bytes) in [(b'<', "1"), (b'<', "0\n2\n"), (b'>', "? "), (b'<', "no\n")] {
            lock(&transcript.0).add(mark, bytes.as_bytes());
        }
        assert_eq!(transcript.text(), "<10\n<2\n>? \n<no");
    }
}
