export { csvOfRows } from "../csv.js";
