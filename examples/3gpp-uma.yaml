# The urban macro calibration of 3GPP TR 38.901, section 7.8.1, at 6 GHz. For 30 or 70 GHz:
#   --set frequencyGhz=30 --set bandwidthHz=100e6 --set tiers[0].powerDbm=35
frequencyGhz: 6
bandwidthHz: 20e6
noiseFigureDb: 9
users:
  minDistanceM: 35
  indoor: { share: 0.8, highLossShare: 0.5, floors: true }
tiers:
  - name: macro
    layout: { kind: hexagonal, interSiteDistanceM: 500, siteCount: 19 }
    mastHeightM: 25
    powerDbm: 49
    pathLoss: { model: uma }
    antenna: { kind: column, elements: 10, downtiltDeg: 12 }
    fading: { kind: none } # the calibration leaves out fast fading
