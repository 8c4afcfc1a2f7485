/** The stated limits. docs/scenario.md and docs/commands.md list them. */
export const LIMITS = {
  scenarioBytes: 16_000_000,
  /** YAML is read far more slowly than JSON. */
  yamlBytes: 2_000_000,
  tiers: 16,
  slopes: 8,
  exponent: 10,
  referenceLossDb: 300,
  sites: 100_000,
  /** How far a site may be from the middle of the area, on one plane. */
  siteSpreadKm: 250,
  listLength: 1000,
  thresholdDb: 80,
  sweepPoints: 10_000,
  rows: 1_000_000,
  regions: 256,
  trials: 1e12,
  threads: 256,
  pixels: 2048,
  mapStations: 200_000,
  users: 10_000_000,
  /** One line of "hetcov batch". */
  requestBytes: 256_000_000,
} as const;
