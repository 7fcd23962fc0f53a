// docs/keys.md, from the JSON Schema of a study.

const OPENING = `# Keys of a study

This page lists every key of a study file. [Study files](studies.md) shows how they work together, and
[Numbers, units and files](input.md) gives the ways to write a value.

<!-- Generated from the JSON Schema. To refresh it: npx vitest run study/keys -u -->
`;

/** More names than this are left to `spectrocomp list`. */
const MOST_NAMES = 20;

/** A schema's alternatives, and those of its items. */
const formsOf = (schema) => (schema ? [schema, ...[...(schema.anyOf ?? []), schema.items].flatMap(formsOf)] : []);

const keysOf = (schema) => Object.assign({}, ...formsOf(schema).map(({ properties }) => properties));
const code = (name) => `\`${name}\``;
const isRange = (keys) => "from" in keys && "step" in keys;

function rowOf(key, schema, required) {
  const names = [...new Set(formsOf(schema).flatMap((form) => form.enum ?? []))];
  const values = names.length > 1 && names.length <= MOST_NAMES ? ` Names: ${names.map(code).join(", ")}.` : "";
  const text = `${schema.description ?? ""}${required ? " It is required." : ""}`.replace(/[*|<]/g, "\\$&");
  return `| ${code(key)} | ${text}${values} |`;
}

const table = (heading, rows, lead = "") =>
  `${heading}\n\n${lead && `${lead}\n\n`}| Key | Meaning |\n| --- | --- |\n${rows.join("\n")}\n`;

/** Each key with its full path. A section that several keys share comes once, and a range not at all. */
function* walk(keys, path = "", seen = new Set()) {
  for (const [key, schema] of Object.entries(keys)) {
    yield [path + key, schema];
    const free = formsOf(schema).find(({ additionalProperties }) => typeof additionalProperties === "object");
    const inner = keysOf(free?.additionalProperties ?? schema);
    const name = JSON.stringify(inner);
    if (isRange(inner) || seen.has(name)) continue;
    seen.add(name);
    yield* walk(inner, `${path}${key}.${free ? "NAME." : ""}`, seen);
  }
}

const rowsOf = (keys, seen) => [...walk(keys, "", seen)].map(([key, schema]) => rowOf(key, schema));

function waveformTables(waveforms, seen) {
  const entries = waveforms.anyOf.at(-1).anyOf.filter(({ properties }) => properties);
  const { properties: common } = entries.at(-1);
  const builtIns = entries.slice(0, -1).map(({ properties }) => {
    const own = Object.fromEntries(Object.entries(properties).filter(([key]) => !(key in common)));
    return table(`### ${code(`type: ${properties.type.enum[0]}`)}`, rowsOf(own, seen), properties.type.description);
  });
  const lead = "Every waveform takes these keys. Its `code` and `pilots` have the same keys as the study's.";
  return [table("## `waveforms`", rowsOf(common, seen), lead), ...builtIns];
}

export function keysPage({ properties, required }) {
  const seen = new Set(["{}", ...Object.values(properties).map((schema) => JSON.stringify(keysOf(schema)))]);
  const top = Object.entries(properties).map(([key, schema]) => rowOf(key, schema, required.includes(key)));
  const sections = Object.entries(properties).flatMap(([key, schema]) => {
    if (key === "waveforms") return waveformTables(schema, seen);
    const rows = rowsOf(keysOf(schema), seen);
    return rows.length > 0 ? table(`## ${code(key)}`, rows) : [];
  });
  const range = rowsOf(keysOf(properties.simulation.properties.snr), seen);
  const ranges = table("## Ranges", range, "Where a key takes several numbers, a range may stand in for the list.");
  return [OPENING, table("## The study", top), ...sections, ranges].join("\n");
}
