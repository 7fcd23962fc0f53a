// Telling a report that we wrote, in this version or an earlier one, from a user's own file of the same name.
import { readText } from "../system/text.js";
import { MAX_TEMPLATE_BYTES } from "./html.js";

const SIGNATURE = "<!-- Written by spectrocomp, which replaces this file at the next build. -->\n";
const LAYOUT =
  /^\s*<!doctype html>\s+<html lang="en">[^]{0,200}content="default-src 'none'; style-src 'unsafe-inline'; font-src data:/;
const PAPER_JSON = /^\{\s+"formatVersion": 1,\s+"tableIII": \[/;

/** A page from a user's template may have nothing else to be known by. */
export function signed(html: string): string {
  return `${html.trimEnd()}\n${SIGNATURE}`;
}

/** The browser puts dates after its name, and we alone blank them. */
export function isGeneratedPdf(bytes: Buffer): boolean {
  return /^%PDF-[^]*\/Producer \(Skia\/PDF[^)]*\)\s{50,}>>/.test(bytes.toString("latin1", 0, 8192));
}

/** A page, a PDF or the paper's JSON. */
export function isGeneratedReport(bytes: Buffer): boolean {
  const head = bytes.toString("latin1", 0, 1024);
  const isPage = (LAYOUT.test(head) && bytes.includes('<main class="sc">')) || bytes.includes(SIGNATURE.trim());
  return isPage || isGeneratedPdf(bytes) || PAPER_JSON.test(head);
}

/** An unsigned page of a template without our layout: it starts and ends as the template does, and has most of its words. */
export function fitsTemplate(bytes: Buffer, template: string): boolean {
  const [page, source] = [bytes.toString().trim(), readText(template, MAX_TEMPLATE_BYTES)];
  if (/\{\{#> *layout/.test(source)) return false;
  const pieces = source.split(/\{\{[^]*?\}\}+/).map((piece) => piece.trim());
  const words = pieces.filter(Boolean);
  const framed = page.startsWith(pieces[0] as string) && page.endsWith(pieces.at(-1) as string);
  return framed && words.filter((piece) => page.includes(piece)).length > words.length / 2;
}
