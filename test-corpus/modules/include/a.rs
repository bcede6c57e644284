std::include!("inc/two.rs",);
