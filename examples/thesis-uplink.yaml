# The thesis's network with its users, for the uplink, load and rates. Try --link uplink.
noiseDbm: -104
bandwidthHz: 20e6
users: { densityPerKm2: 100 }
uplink:
  targetDbm: -80
  compensation: 0.8
  maxPowerDbm: 23
  noiseDbm: -111
  association: coupled # or decoupled
tiers:
  - name: macro
    densityPerKm2: 1.27324 # one station in a disc of radius 500 m
    powerDbm: 53
    pathLoss: { referenceLossDb: 32.9, exponents: [2.7, 3.9], breakpointsM: [300] }
  - name: small
    densityPerKm2: 12.7324 # 10 times the macro density
    powerDbm: 33
    biasDb: 0
    pathLoss: { referenceLossDb: 32.9, exponents: [2.7, 3.9], breakpointsM: [55] }
