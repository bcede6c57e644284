crate::make!(found);
