# Pico cells so dense that their interferers come into sight. Coverage then falls with density:
# try --vary pico.densityPerKm2=1,10,100,1000,10000
noiseDbm: -95
tiers:
  - name: pico
    densityPerKm2: 100
    powerDbm: 24
    heightM: 8.5 # above the users
    pathLoss: { referenceLossDb: 32.9, exponents: [3.75] } # of a blocked link
    lineOfSight:
      probability: { kind: linear, rangeM: 300 }
      pathLoss: { referenceLossDb: 41.1, exponents: [2.09] }
