title: Carrier 2 at 20 MHz, as the earlier draft had it
cids: [1019, 1323]
comment: The draft counted on from 2 as 2 + Ng and 2 + 2·Ng, written out here for Ng 4.
phy: vht
width: 20
ng: 4
count: 16
tones: -28, -24, …, -4, -1, 1, 2, 6, 10, …, 26, 28
