//! What a running test needs to know from whoever schedules it.

#[derive(Clone, Copy)]
pub(crate) struct Cancellation<'a> {
    /// Whether the test's result is no longer wanted.
    pub is_cancelled: &'a dyn Fn() -> bool,
    /// Returns when no earlier test can still cancel this one.
    pub wait_until_final: &'a dyn Fn(),
}

impl<'a> Cancellation<'a> {
    /// Never cancels. For a test that is judged on its own.
    pub const NEVER: Self = Self::when(&|| false);

    pub const fn when(is_cancelled: &'a dyn Fn() -> bool) -> Self {
        Self {
            is_cancelled,
            wait_until_final: &|| (),
        }
    }
}
