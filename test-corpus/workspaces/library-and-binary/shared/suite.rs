check!(in_shared);
