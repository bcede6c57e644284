mod main;
mod nested;
