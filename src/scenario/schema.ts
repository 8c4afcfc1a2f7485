import { keys, list, oneOf, text, whole } from "../common/checks.js";
import { LIMITS } from "../common/limits.js";
import { key, optional } from "./key.js";
import { band, blanking, carrier, fractionalReuse } from "./keys/spectrum.js";
import { tier } from "./keys/tier.js";
import { uplink, users } from "./keys/users.js";

export const scenarioSchema = keys({
  $schema: optional(text(), { label: "Schema", help: "For editors. It changes nothing." }),
  ...carrier,
  reuse: optional(whole(1, 1000), {
    label: "Reuse",
    help: "Channels, of which each station picks one at random.",
    usual: [1, 12, 1],
    absent: 1,
  }),
  association: optional(oneOf(["biased-power", "max-sinr", "nearest", "load-aware"]), {
    label: "Association",
    help: "Who serves: the greatest biased mean power, any station above the threshold, the nearest, or the assignment with the greatest sum of log rates. Only the first has a bias.",
    absent: "biased-power",
  }),
  users: optional(users, { label: "Users", help: "How many they are, and where." }),
  bands: optional(list(band, 1, LIMITS.tiers), {
    label: "Bands",
    help: "Only stations in the server's band interfere. What a band leaves out is as at the top.",
  }),
  uplink: optional(uplink, { label: "Uplink", help: "Power control, for --link uplink." }),
  fractionalReuse: optional(fractionalReuse, {
    label: "Fractional reuse",
    help: "Strict fractional frequency reuse, in place of reuse.",
  }),
  blanking: optional(blanking, {
    label: "Blanking",
    help: "One tier is silent for part of the time.",
  }),
  tiers: key(list(tier, 1, LIMITS.tiers), { label: "Tiers", help: "The tiers of stations." }),
});
