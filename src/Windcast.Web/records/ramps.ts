export type { Ramp, Ramps, RampSettings, StormRisk } from "./generated";
