#!/usr/bin/env bash
# Every exported table of every shipped study compiles in IEEEtran's two columns, and fits them.
set -euo pipefail
source .ci/packages.sh
need_packages texlive-latex-base texlive-latex-recommended texlive-fonts-recommended texlive-publishers poppler-utils
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# compile STUDY: sets all its exports in one paper, with no package but those that the files name.
compile() {
  local name exports
  name=$(basename "$1" .yaml)
  exports="$work/$name-export"
  node dist/cli/main.js report "$1" --export --out "$work" >/dev/null || return 1
  node dist/cli/main.js compare "$1" --format latex --out "$exports/compare.tex" || return 1
  cd "$exports"
  {
    echo '\documentclass[journal]{IEEEtran}\usepackage{amsmath,booktabs}'
    echo '\usepackage{graphicx}\begin{document}'
    for table in *.tex; do echo "Text.\\input{$table}\\clearpage"; done
    for figure in *.pdf; do echo "\\begin{figure*}\\includegraphics{$figure}\\end{figure*}\\clearpage"; done
    echo '\end{document}'
  } >"../all-$name.tex"
  pdflatex -interaction=nonstopmode -halt-on-error -jobname all "../all-$name.tex" >/dev/null 2>&1 || { tail -30 all.log; return 1; }
  if grep -A2 -E '^Overfull|Float too large|Missing character' all.log; then
    echo "An export of $1 does not fit, or lacks a character." >&2
    return 1
  fi
  pdftotext all.pdf all.txt
}
export -f compile
export work

printf '%s\n' reports/*.yaml test/report/awkward.yaml | xargs -P 2 -I STUDY bash -c 'compile STUDY'

for study in reports/*.yaml; do
  if grep -F '[U+' "$work/$(basename "$study" .yaml)-export/all.txt"; then
    echo "An export of $study prints a code point." >&2
    exit 1
  fi
done
grep -q '<b>R&D.50%</b>' "$work/awkward-export/all.txt"

# Two studies share one paper: no label is defined twice, and names in extended Latin letters are set as letters.
names='Yıldız Ștefan Țara Wałęsa Đorđe Việt'
for study in first second; do
  echo "{ title: $names, numerology: 802.11a, waveforms: [ofdm] }" >"$work/$study.yaml"
  node dist/cli/main.js compare "$work/$study.yaml" --format latex --out "$work/$study.tex"
done
cd "$work"
cat >both.tex <<'TEX'
\documentclass[journal]{IEEEtran}\usepackage{amsmath,booktabs}\begin{document}
Tables \ref{tab:first:results}, \ref{tab:second:results} and \ref{tab:results}.\input{first}\input{second}\end{document}
TEX
for pass in 1 2; do pdflatex -interaction=nonstopmode -halt-on-error both.tex >/dev/null || { tail -30 both.log; exit 1; }; done
pdftotext both.pdf
grep -qF 'Tables I, II and I.' both.txt
if grep -E 'multiply defined|Missing character' both.log || grep -F '[U+' both.txt; then exit 1; fi
echo "The exports compile."
