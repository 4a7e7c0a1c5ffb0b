//! Paths and splines as wholes, at a caller's tolerance. Unless a test says otherwise the tolerance
//! is 1, and the shapes are scaled instead.

mod agreement;
mod corners;
mod exact;
mod faults;
mod folds;
mod invariance;
mod leftovers;
mod overlaps;
mod places;
mod planted;
mod seams;
mod shapes;
mod shortcuts;
mod standstills;
mod touches;
