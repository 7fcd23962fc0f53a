// The types of a kernel's binding. The build writes one binding for each kernel: see bindings.ts.

/** Of a buffer in a graph's memory, in bytes. 0 stands for none. */
export type Address = number;

/** An object in a graph's memory, by the name of its AssemblyScript class. */
export type Handle<Class extends string> = number & { readonly class: Class };

/** The name of an AssemblyScript type, or the members of an enum. */
type Type = string | readonly string[];

export type Value<T extends Type> = T extends readonly string[]
  ? T[number]
  : T extends "bool"
    ? boolean
    : T extends "usize" | "i32" | "u32" | "f32" | "f64"
      ? number
      : T extends "void"
        ? void
        : Handle<T & string>;

export type Signature = Record<string, Type>;

export type Arguments<S extends Signature> = { [Name in keyof S]: Value<S[Name]> };

export interface Kernel<S extends Signature, Result extends string> {
  /** Its name among the module's exports. */
  name: string;
  parameters: S;
  result: Result;
}

export function kernel<const S extends Signature, Result extends string>(
  name: string,
  parameters: S,
  result: Result,
): Kernel<S, Result> {
  return { name, parameters, result };
}

/** Named arguments as the numbers that WebAssembly takes, in order. */
export function inOrder<S extends Signature>({ name, parameters }: Kernel<S, string>, args: Arguments<S>): number[] {
  const values = [];
  for (const key in parameters) {
    const type = parameters[key] as Type;
    const value = typeof type === "string" ? Number(args[key]) : type.indexOf(args[key] as string);
    if (Number.isNaN(value)) throw new Error(`The kernel ${name} got no number for ${key}.`);
    values.push(value);
  }
  return values;
}
