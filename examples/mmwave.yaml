# Cells at 28 GHz: buildings block most long links, and both ends steer narrow beams.
noiseDbm: -84
users:
  beam: { mainLobeDb: 10, sideLobeDb: -10, widthDeg: 90 }
tiers:
  - name: mm
    densityPerKm2: 31.831 # one station in a disc of radius 100 m
    powerDbm: 30
    beam: { mainLobeDb: 10, sideLobeDb: -10, widthDeg: 30 }
    pathLoss: { referenceLossDb: 61.4, exponents: [4] } # of a blocked link
    fading: { kind: nakagami, m: 2 }
    lineOfSight:
      probability: { kind: exponential, rangeM: 141.4 }
      pathLoss: { referenceLossDb: 61.4, exponents: [2] }
      fading: { kind: nakagami, m: 3 }
