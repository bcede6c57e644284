mod early;
#[path = "elsewhere/late.txt"]
mod late;
