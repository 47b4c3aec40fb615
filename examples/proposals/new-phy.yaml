title: A table for a made-up PHY
phy: example
width: 10
ng: 1
plan: {edges: ±26, dc: 0, pilots: [±7, ±21]}
count: 48
tones: All subcarriers -26 to 26 except ±21, ±7 and 0
