# The thesis's two-tier network, with dual-slope path loss (chapter 3).
noiseDbm: -104
reuse: 1
tiers:
  - name: macro
    densityPerKm2: 1.2732395447351628 # one station in a disc of radius 500 m
    powerDbm: 53
    pathLoss: { referenceLossDb: 32.9, exponents: [2.7, 3.9], breakpointsM: [300] }
  - name: small
    densityPerKm2: 63.66197723675814 # 50 times the macro density
    powerDbm: 33
    biasDb: 0
    pathLoss: { referenceLossDb: 32.9, exponents: [2.7, 3.9], breakpointsM: [55] }
