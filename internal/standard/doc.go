// Package standard is the wing for what the product knows of the standard beyond the reference
// codec: the list of PHYs, their bands and channel plans, and the words for them. Its rooms hold the
// documents' tables as printed (printed) and the protocol's members as Go types (protocol).
//
// Facts are read off a PHY's definition here, so that no caller has to know which PHY it holds.
package standard
