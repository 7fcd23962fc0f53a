export { newEchoes, newNoise, newRayleigh } from "./block-fading";
export { newAverages, newConvolution, newPowers } from "./moving";
export { newTaps } from "../../grid/assembly/taps";
export { newKnots, newRay, newRewind } from "./tones";
