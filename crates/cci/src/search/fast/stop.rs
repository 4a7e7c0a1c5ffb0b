//! How the fast search ends early.

/// Why the fast path stopped early.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Stop {
    /// The report has what its goal asks for.
    Satisfied,
    /// It met a contact that is not a well-separated simple root.
    Singular,
}
