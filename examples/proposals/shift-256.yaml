title: Shift by ±256, as the earlier draft did
phy: vht
width: 160
tone_shift: {from: 80, by: 256}
