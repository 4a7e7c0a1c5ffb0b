//! Certificates for a function whose size is known at run time.

mod certificate;
mod near;
mod start;

pub use certificate::DynCertificate;
pub(crate) use near::{iterate, widest};
pub use near::{root_near, root_near_dyn};
pub(crate) use start::Start;
