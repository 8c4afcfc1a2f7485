# Drones over a macro network. The higher a drone is above the horizon, the likelier it is in sight.
noiseDbm: -104
tiers:
  - name: macro
    densityPerKm2: 2
    powerDbm: 46
    heightM: 25
    pathLoss: { referenceLossDb: 32.9, exponents: [3.8] }
  - name: drone
    densityPerKm2: 5
    powerDbm: 30
    heightM: 100 # try --vary drone.heightM=20:20:300
    pathLoss: { referenceLossDb: 58.5, exponents: [3] } # of a blocked link
    lineOfSight:
      probability: { kind: elevation, a: 9.61, b: 0.16 } # a city
      pathLoss: { referenceLossDb: 39.5, exponents: [2.5] }
      fading: { kind: nakagami, m: 3 }
