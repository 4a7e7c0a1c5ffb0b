pub(crate) fn run(_: &crate::args::DrawingArgs) -> Result<crate::failure::Status, crate::failure::Failure> { Ok(crate::failure::Status::Faulty) }
