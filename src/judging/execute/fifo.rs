//! A named pipe between two sandboxes.
//!
//! Each program opens it by name, in its own working directory, and chooses the direction. The
//! judge holds a reading end, so that a writer neither waits for its reader nor gets SIGPIPE.

use std::fs::{self, File};
use std::io::{self, Read};
use std::os::fd::AsRawFd;
use std::path::Path;

use rustix::event::{PollFd, PollFlags, Timespec, poll};
use rustix::fs::{CWD, Mode, OFlags};

use super::pipe::CAPACITY;

pub(super) struct Fifo {
    reader: File,
    /// While this is open, the reading program sees no end of its input.
    spare_writer: Option<File>,
}

impl Fifo {
    /// Makes one FIFO with both `paths`, as a sandbox may open only what is in its own directory.
    pub fn new([first, second]: [&Path; 2]) -> io::Result<Self> {
        rustix::fs::mkfifoat(CWD, first, Mode::RUSR | Mode::WUSR)?;
        fs::hard_link(first, second)?;
        let reader = open(first, OFlags::RDONLY)?;
        // Past a quota of the user's, the usual size has to do.
        let _ = rustix::pipe::fcntl_setpipe_size(&reader, CAPACITY);
        Ok(Self {
            reader,
            spare_writer: None,
        })
    }

    /// Keeps the reader from seeing the end of its input until [`Self::close`].
    pub fn hold_open(mut self) -> io::Result<Self> {
        self.spare_writer = Some(self.new_writer()?);
        Ok(self)
    }

    /// Lets the reader see the end of its input once no program has it open for writing, even if
    /// none ever had.
    pub fn close(&mut self) {
        self.spare_writer = None;
        drop(self.new_writer());
    }

    /// Frees a program that is waiting in `open` for a writer that has come and gone.
    pub fn wake_late_reader(&self) {
        if self.has_lost_its_writers() {
            drop(self.new_writer());
        }
    }

    /// Takes the place of a reader that has ended, so that the writer does not block for good.
    ///
    /// With no writer left, the programs use it in the other direction, and its bytes must stay.
    pub fn discard(&mut self) {
        if !self.has_lost_its_writers() {
            // It ends with `WouldBlock` when the pipe is empty.
            let _ = io::copy(&mut (&self.reader).take(CAPACITY as u64), &mut io::sink());
        }
    }

    /// Linux reports a hang-up only after there has been a writer.
    fn has_lost_its_writers(&self) -> bool {
        let mut waits = [PollFd::new(&self.reader, PollFlags::IN)];
        poll(&mut waits, Some(&Timespec::default())).is_ok()
            && waits[0].revents().contains(PollFlags::HUP)
    }

    /// Not by its name, which a program may have replaced.
    fn new_writer(&self) -> io::Result<File> {
        let own = format!("/proc/self/fd/{}", self.reader.as_raw_fd());
        open(own.as_ref(), OFlags::WRONLY)
    }
}

fn open(path: &Path, access: OFlags) -> io::Result<File> {
    let flags = access | OFlags::NONBLOCK | OFlags::CLOEXEC;
    Ok(rustix::fs::open(path, flags, Mode::empty())?.into())
}
