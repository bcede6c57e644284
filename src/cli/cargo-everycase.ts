#!/usr/bin/env node
import { main } from "./main.js";

// Cargo passes the subcommand's own name first.
void main(process.argv.slice(process.argv[2] === "everycase" ? 3 : 2));
