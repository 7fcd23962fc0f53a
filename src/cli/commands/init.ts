import type { Command } from "commander";
import { existsSync, readFileSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { InputError } from "../../core/input-error.js";
import { writeWhole } from "../../system/files.js";
import { packagePath } from "../../system/package.js";
import { forceOption, GROUPS } from "../options.js";
import { tellWritten } from "../written.js";

/** A schema that an earlier version wrote is brought up to date. Any other file of that name stays. */
function mayWriteSchema(file: string): boolean {
  const found = statSync(file, { throwIfNoEntry: false });
  return !found || (found.isFile() && /^[^}]*"title": ?"spectrocomp study"/.test(readFileSync(file, "utf8")));
}

export function register(program: Command): void {
  program
    .command("init")
    .helpGroup(GROUPS.studies)
    .description("write an example study to start from, and a JSON Schema for your editor")
    .argument("[study]", "the file to write", "study.yaml")
    .addOption(forceOption())
    .action((file: string, { force }: { force?: boolean }) => {
      if (existsSync(file) && !force) {
        throw new InputError("this file exists already", "Choose another name, or add --force.", { file });
      }
      if (/\.json$/i.test(file)) throw new InputError("the example study is YAML", "End the name in .yaml.", { file });
      const schema = join(dirname(file), "study.schema.json");
      const files = force || mayWriteSchema(schema) ? [file, schema] : [file];
      writeWhole(file, readFileSync(packagePath("templates", "starter.yaml")));
      if (files.includes(schema)) writeWhole(schema, readFileSync(packagePath("dist", "study.schema.json")));
      tellWritten({ files, warnings: [] });
      console.log(`Next: spectrocomp compare ${/\s/.test(file) ? `"${file}"` : file}`);
    });
}
