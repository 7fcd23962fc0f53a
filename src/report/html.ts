import Handlebars from "handlebars";
import { readdirSync, readFileSync } from "node:fs";
import { basename } from "node:path";
import { setImmediate } from "node:timers/promises";
import { InputError } from "../core/input-error.js";
import { readText } from "../system/text.js";
import { packagePath } from "../system/package.js";
import { mathsCss, textFontCss } from "./drawing/fonts.js";
import { present } from "./present.js";
import { compileStrict } from "./strict.js";
import { emptyOutline, vocabulary, type MathsOutput, type Pass } from "./vocabulary.js";

export const MAX_TEMPLATE_BYTES = 1024 * 1024;

/** The `styles` helper leaves this mark, because which fonts are needed is known only once the page is written. */
const STYLES_MARK = "/*<styles>*/";

export type PageSize = "a4" | "letter";

export function templatePath(name: string): string {
  return packagePath("templates", name);
}

/** `words` is the page less its maths, which has faces of its own. */
function stylesFor(html: string, words: string): string {
  const sheets = ["report.css", "views.css"].map((name) => readFileSync(templatePath(name), "utf8"));
  return [textFontCss(words), html.includes('class="katex"') ? mathsCss(html) : "", ...sheets].join("\n");
}

/** Every file in templates/partials is a partial of the same name. */
function compiled(file: string, pass: Pass): Handlebars.TemplateDelegate {
  const engine = Handlebars.create();
  engine.registerHelper({ ...vocabulary(pass), styles: () => new Handlebars.SafeString(STYLES_MARK) });
  for (const name of readdirSync(templatePath("partials"))) {
    // Most pages use few of the partials, and parsing one is not cheap.
    let partial: Handlebars.TemplateDelegate | undefined;
    engine.registerPartial(basename(name, ".hbs"), (context, options) => {
      partial ??= compileStrict(engine, readText(templatePath(`partials/${name}`), MAX_TEMPLATE_BYTES).trimEnd(), name);
      return partial(context, options);
    });
  }
  const template = compileStrict(engine, readText(file, MAX_TEMPLATE_BYTES), file);
  return (data) => {
    try {
      return template(data);
    } catch (error) {
      if (error instanceof InputError && error.place.file) throw error;
      const { problem = (error as Error).message, fix = "Check the template." } = error as Partial<InputError>;
      throw new InputError(problem, fix, { file });
    }
  };
}

/** Fills the template in `file`. The first pass finds the numbers of the sections, tables and figures. */
export async function renderHtml(file: string, data: object, maths: MathsOutput = "htmlAndMathml"): Promise<string> {
  const presented = await present(data);
  const pass: Pass = { outline: emptyOutline(), words: [] };
  const template = compiled(file, pass);
  const outlined = template(presented);
  await setImmediate();
  Object.assign(pass, { maths, earlier: pass.outline, outline: emptyOutline() });
  const html = template(presented);
  return html.replace(STYLES_MARK, () => stylesFor(html, [outlined, ...pass.words].join("")));
}
