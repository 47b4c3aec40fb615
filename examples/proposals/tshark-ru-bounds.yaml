title: The start and end tones that tshark 4.4 carries
phy: he
width: 20
ng: 16
ru_bounds:
  1: [-96, -64]
  2: [-80, -32]
  6: [32, 80]
  7: [64, 96]
