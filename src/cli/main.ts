#!/usr/bin/env node
// The program is built as one script, so that each command can start from the bytecode of its last run.
import { packagePath } from "../system/package.js";
import { loadScript } from "../system/script.js";

const [, , word = ""] = process.argv;
const { exports: program, keep } = loadScript<typeof import("./program.js")>(
  packagePath("dist", "cli", "program.cjs"),
  /^[a-z]+$/.test(word) ? word : "help",
);
if (await program.run()) keep();
