title: The subcarrier below DC, defined twice
cids: [16743]
comment: D3.2 reached -4 by steps of Ng and also set it outright. Taken as two entries, it is sent twice.
phy: he
width: 40
ng: 4
tones: -244, -240, …, -8, -4, -4, 4, 8, …, 240, 244
