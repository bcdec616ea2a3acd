//! Keeps the keeper small, since no program's peak memory is reported as less than the keeper's.

use std::ffi::{c_int, c_void};

/// A page fault maps the page's neighbours too, megabytes of them since Linux 6.18, but never
/// past the end of a mapping. So the keeper's code is cut into mappings of this many pages.
const PAGES_PER_PIECE: usize = 8;

/// Gives back the pages that start-up touched, and forgets the peak that they made.
pub(super) fn shrink() {
    // SAFETY: the callback has the signature that the loader expects, and uses no data pointer.
    unsafe { libc::dl_iterate_phdr(Some(drop_constant_pages), std::ptr::null_mut()) };
    #[cfg(target_env = "gnu")]
    // SAFETY: only returns free heap pages to the kernel.
    unsafe {
        libc::malloc_trim(0)
    };
    // "5" resets the peak: see proc_pid_clear_refs(5). A failure only inflates small figures.
    let _ = std::fs::write("/proc/self/clear_refs", "5");
}

extern "C" fn drop_constant_pages(
    object: *mut libc::dl_phdr_info,
    _: usize,
    _: *mut c_void,
) -> c_int {
    // SAFETY: the loader passes a valid description, whose header list has the length that it says.
    let (base, headers) = unsafe {
        let object = &*object;
        (
            object.dlpi_addr as usize,
            std::slice::from_raw_parts(object.dlpi_phdr, object.dlpi_phnum.into()),
        )
    };
    let page = rustix::param::page_size();
    for header in headers
        .iter()
        .filter(|header| header.p_type == libc::PT_LOAD && header.p_flags & libc::PF_W == 0)
    {
        let start = base + header.p_vaddr as usize;
        let (first, end) = (
            start.next_multiple_of(page),
            (start + header.p_filesz as usize) / page * page,
        );
        let advise = |from: usize, length: usize, advice| {
            // SAFETY: these whole pages were never writable, so they come back from their file unchanged.
            unsafe {
                libc::madvise(
                    from as *mut c_void,
                    length.min(end.saturating_sub(from)),
                    advice,
                )
            };
        };
        // Any advice that differs from its neighbours' makes a piece a mapping of its own.
        let piece = PAGES_PER_PIECE * page;
        for from in (first..end).step_by(2 * piece) {
            advise(from, piece, libc::MADV_RANDOM);
        }
        advise(first, usize::MAX, libc::MADV_DONTNEED);
    }
    0
}
