title: Every φ before every ψ
phy: vht
nr: 3
nc: 2
count: 6
angles: φ11, φ21, φ22, ψ21, ψ31, ψ32
