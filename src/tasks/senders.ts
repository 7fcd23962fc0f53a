export { channelSettings, settingsOf, type Setting } from "./links.js";
