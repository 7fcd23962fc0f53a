import { describe, expect, test } from "vitest";
import { compile } from "../../src/formula/evaluate.js";
import { parse } from "../../src/formula/parse.js";
import { toTex } from "../../src/formula/tex.js";
import { isOrderOnly, substitute } from "../../src/formula/tree.js";
import { paramName, readFormula, resolveFormula } from "../../src/study/waveforms/formulas.js";

const r = String.raw;
const PARAMS = { N: 64, M: 4, K: 10, n: 8, k: 3, N_t: 2, Nr: 16, N_iter: 5, alpha: 0.5, β: 3, Ncp: 16, A: 4, K_hat: 7 };

/** As a study has it: read, matched to the parameters, and then counted with no names to look up. */
const value = (text, params = PARAMS) => compile(parse(resolveFormula(readFormula(text), Object.keys(params))))(params);

describe("as a paper has it", () => {
  test.each([
    [r`\frac{N}{2}\log_2 N`, 192],
    [r`$\dfrac N2 \log_{2}\left(N\right)$.`, 192],
    [r`\frac12 N + \tfrac{3}{4}\,M`, 35],
    [r`{N \over 2} + {n \choose k}`, 88],
    [r`\mathcal{O}(N_t^3)`, 8],
    [r`\mathcal O\bigl(N^3_t\bigr)`, 8],
    [r`O(K^2 M)`, 400],
    [r`𝒪(K²M)`, 400],
    [r`O(K^2M+K^3)`, 1400],
    [r`\Theta(N \log N)`, 384],
    ["O(NlogN)", 384],
    [r`O(MN\log MN)`, 2048],
    ["MNlog2(MN)", 2048],
    ["MN^2", 16384],
    ["0.5MN", 128],
    [r`N_tN_r + N_{t}N_{\rm r} + NtNr + MN_{t}`, 104],
    [r`N_{\text{iter}} \cdot N_\mathrm{iter} \times Niter`, 125],
    [r`N_{\mathrm{CP}} + N_{cp}`, 32],
    [r`\alpha N + αβ + \beta`, 36.5],
    [r`\hat{K} + \mathrm{alpha}`, 7.5],
    [r`\binom{n}{k}`, 56],
    [r`\left\lfloor \log_2 \binom{n}{k} \right\rfloor`, 5],
    [r`\lfloor K/4 \rfloor + \lceil K/4 \rceil + \lfloor K/4 \rceil`, 8],
    [r`\log_2 N \log_2 M`, 12],
    [r`\log_2^2 N + \log_2 \log_2 Nr`, 38],
    [r`\log_M N + \log_{10} 1000`, 6],
    [r`\sqrt{N} + \sqrt[3]{8}`, 10],
    [r`\min\{N, K\} + \max(n, k)`, 18],
    [r`N\left[1 + K\right]`, 704],
    [r`N|\mathcal{A}| + |k - n||A|`, 276],
    [r`2^{k-1}K + 2^2 K`, 80],
    [r`M 2^k + M2^{k}`, 64],
    [r`1{,}000 + 2 \times 10^{3}`, 3000],
    ["2ⁿ + 2ᵏ⁺¹ + ½N", 304],
    [r`\operatorname{round}(2.5) + round(-2.5) + round(0.285 * 100)`, 29],
    [r`\sum_{i=1}^{K} i^2`, 385],
    [r`\sum\limits^{K}_{i=1} iM + 1`, 221],
    ["Σ_{k=0}^n binom(n, k) + k", 259],
    [r`\sum_{i=1}^{K}\sum_{j=i}^{K} (K - j + 1)`, 220],
    [r`\sum_{i=1}^{\log_2 48} 2^i`, 62],
    [r`\sum_{i=1}^{0} i`, 0],
    [r`N{\log _2}N`, 384],
    [r`{{\log }_{2}}\left( N \right) + {\log _2^2}N + {\rm log}_2 M`, 44],
    [r`{N}_t{N}_{r}`, 32],
    [r`{\cal O}(N^2)`, 4096],
    [r`{{\cal O}}\left( {N{{\log }^2}N} \right) + {\rm{O}}(K)`, 2314],
    [r`\frac{N}{\cal A} + |{\cal A}|`, 20],
  ])("%s is %d", (text, expected) => expect(value(text)).toBe(expected));

  test("exp, e and pi", () => {
    for (const text of ["exp(2) pi", r`\pi\exp(2)`, "π e^{2}", "2pi e^2 / 2"])
      expect(value(text)).toBeCloseTo(23.2134, 4);
  });
});

test.each([
  ["N.^2 .* M ./ 2;", 8192],
  ["2.^k", 8],
  ["2.^k.^2", 64],
  ["M .* 2^k^2", 256],
  ["2.^-k.^2", 1 / 64],
  ["2.^(k.^2)", 512],
  ["3*N.^2/2; % Gram matrix, 50% of \beta", 6144],
  ["power(N, 2) + nchoosek(n, k)", 4152],
  ["sum((1:K).^2)", 385],
  ["sum(1:K-1)", 45],
  ["sum((1:k) .* (1:k) + sum(1:2))", 23],
  ["symsum(i^2, i, 1, K)", 385],
])("MATLAB's %s is %d", (text, expected) => expect(value(text)).toBe(expected));

test("a parameter keeps a name that is also a function's, a constant's or a product's", () => {
  const params = { N: 64, M: 4, MN: 1, pi: 3, O: 2, exp: 5, round: 7, sum: 10, power: 11, e: 2 };
  expect(value("MN + pi + e^2", params)).toBe(8);
  expect(value("O(N + 1) + exp(2) + round (1.5) + sum(2) + power(2)", params)).toBe(192.5);
  expect(isOrderOnly(parse(resolveFormula("O(N)", ["N", "O"])))).toBe(false);
  expect(isOrderOnly(parse(resolveFormula("2 + O(N)", ["N"])))).toBe(true);
});

test.each([
  [r`\mathcal{O}(LN\log N)`, 3072],
  [r`LN\log_2 N`, 3072],
  ["2LN + LN^2 + LN/2", 34048],
  ["LN(n + 1)", 1536],
  ["Ln + Max", 21],
  ["2 Max + MAX(L, n) + LOG2(N) + Sqrt N", 32],
  ["ABS(2)", 60],
  ["ln(1)", 0],
])("the user's names come before a function in another letter case: %s is %d", (text, expected) => {
  expect(value(text, { L: 8, N: 64, n: 2, Max: 5, A: 2, B: 3, S: 5 })).toBe(expected);
});

test("LN is a logarithm where it can be nothing else", () => expect(value("LN(1) + Ln 1")).toBe(0));

test("a formula whose names are all known keeps its text, and an unknown name is left as it is", () => {
  for (const text of ["N  log₂ N", r`\frac{N}{2}`, "N2", "N_t", "MX"]) {
    expect(resolveFormula(text, ["N", "M", "t"])).toBe(text);
  }
});

test.each([
  [r`N_{\text{iter}}`, "N_iter"],
  [r`$\alpha_1$`, "alpha_1"],
  [r`L_{\max}`, "L_max"],
  ["α", "α"],
  ["my_taps", "my_taps"],
  ["two words", "two words"],
])("the key %s is the name %s", (key, name) => expect(paramName(key)).toBe(name));

test.each([
  ["1.2M", /character 1, .*could mean 1.2e6 or 1.2 \* M/],
  ["N + 2.5k", /character 5, .*could mean 2.5e3 or 2.5 \* k/],
  ["500K", /could mean 500e3 or 500 \* K/],
  ["2^2K", /could mean 2\^\(2 \* K\) or 2\^2 \* K/],
  ["2^MK", /could mean \^\(M K\) or \^M \* K/],
  ["1/MN", /Write 1 \/ M \* N or 1 \/ \(M \* N\)/],
  ["1/M^2N", /above or below/],
  [r`2\frac{1}{2}`, /could mean 2 \+ 1\/2 or 2 \* 1\/2/],
  ["1½", /could mean 1 \+ 1\/2/],
  ["10₂", /"₂" has no meaning/],
  ["N²!", /not clear what ! applies to/],
  [r`\log_2{N}^2`, /not clear what log2 applies to/],
  [r`N \log N`, /character 3, "\\log N": "log" does not say its base/],
  [r`\frac{N}{2`, /character 9, "\{2": a bracket is never closed/],
  [r`\lfloor N )`, /never closed/],
  [r`N + \int N`, /character 5, .*\\int is not a command/],
  [r`N_{t-1}`, /a subscript can only be part of a name/],
  ["C = 2N", /character 3, .*Give only what stands to the right/],
  ["N % K", /To start a comment, put a semicolon before it/],
  ["N +", /at its end/],
  ["1,5 N", /Write decimals with a point/],
  ["1e999", /beyond the range/],
  [r`\sum_i i`, /needs both its bounds/],
  ["sum(N)", /needs one index and its bounds/],
  ["sum(1:2:K)", /in steps of 1/],
  ["sum((1:K) .* (2:K))", /needs one index/],
  ["\frac{N}{2}", /the backslash of \\frac was taken as an escape/],
  ["2\binom{n}{k}", /the backslash of \\binom/],
])("%j is refused at its place", (text, cause) => expect(() => value(text)).toThrow(cause));

test("names that can be parted in two ways are refused with both", () => {
  expect(() => value("MAN", { M: 1, A: 1, N: 1, MA: 1 })).toThrow(/could mean M A N or MA N/);
});

test("too long a sum has no value, and none of its terms is worked out", () => {
  let read = 0;
  const counting = (N) =>
    Object.defineProperty({ N }, "x", { enumerable: true, value: { valueOf: () => ++read && 1 } });
  expect(compile(parse(r`\sum_{i=1}^N 2x`))(counting(100_000))).toBe(200_000);
  read = 0;
  expect(compile(parse(r`\sum_{i=1}^N 2x`))(counting(100_001))).toBeNaN();
  expect(compile(parse(r`\sum_{i=1}^{10^{300}} 2x`))(counting(1))).toBeNaN();
  expect(compile(parse(r`\sum_{i=1}^N \sum_{j=1}^N \sum_{l=1}^N 2x`))(counting(1000))).toBeNaN();
  expect(read).toBe(0);
});

test("a name put into a sum is not taken for its index", () => {
  const tree = substitute(parse(r`\sum_{k=1}^{3} k x`), (name) => (name === "x" ? parse("2k") : undefined));
  expect(compile(tree)({ k: 10 })).toBe(120);
});

test.each([
  [r`O(N_t^3)`, r`\mathcal{O}\left(N_{\mathrm{t}}^{3}\right)`],
  [r`2\pi α \tau_{\max}`, r`2 \pi \alpha \tau_{\mathrm{max}}`],
  ["sum(i + 1, i, 1, K) N", r`\left(\sum_{i=1}^{K} \left(i + 1\right)\right) N`],
  ["Ncp sum(i, i, 1, K)", r`N_{\mathrm{cp}} \sum_{i=1}^{K} i`],
  ["round(exp(x))", r`\operatorname{round}\left(\exp\left(x\right)\right)`],
  [r`\hat{K} K'`, r`\hat{K} K'`],
])("%s in TeX", (text, tex) => expect(toTex(parse(text))).toBe(tex));
