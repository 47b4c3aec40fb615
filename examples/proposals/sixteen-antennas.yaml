title: Room for 16 antennas in VHT's control field
phy: vht
octets: 3
control:
  - Nc Index (4)
  - Nr Index (4)
  - Channel Width (2)
  - Grouping (2)
  - Codebook Information (1)
  - Feedback Type (1)
  - Remaining Feedback Segments (3)
  - First Feedback Segment (1)
  - Sounding Dialog Token Number (6)
