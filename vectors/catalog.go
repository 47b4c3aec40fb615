package vectors

import (
	"embed"
	"encoding/json"
	"slices"
	"sync"

	"github.com/bfconform/bfconform/internal/standard"
)

// Standing is how well a requirement is founded. Only a mismatch on a provisional one is not a failure.
type Standing string

// The standings.
const (
	Normative    Standing = "normative"    // stated in the document
	Corrected    Standing = "corrected"    // misprinted, and the document itself forces the correction
	Corroborated Standing = "corroborated" // two independent implementations, or real frames, agree
	Convention   Standing = "convention"   // 802.11 does so everywhere, or the protocol asks it
	Provisional  Standing = "provisional"  // one outside source, or an assumption
)

// standings runs from the strongest to the weakest.
var standings = []Standing{Normative, Corrected, Corroborated, Convention, Provisional}

// A Catalog is what the suite knows of one PHY's text. Callers must not change it.
type Catalog struct {
	PHY          string         `json:"phy"`
	Title        string         `json:"title"`
	Edition      string         `json:"edition"`
	Clauses      []Clause       `json:"clauses"`
	Comments     []Comment      `json:"comments"`
	Requirements []*Requirement `json:"requirements"`
	Errata       []Erratum      `json:"errata"`
	// Unsettled configurations are neither valid nor negative cases.
	Unsettled  []Scope  `json:"unsettled"`
	Untestable []string `json:"untestable"`
}

// A Clause is a part of the edition.
type Clause struct {
	ID      string  `json:"id"`
	Title   string  `json:"title"`
	Aliases []Alias `json:"aliases,omitempty"`
}

// An Alias is a clause's number in another edition.
type Alias struct {
	ID        string `json:"id"`
	Edition   string `json:"edition"`
	Confirmed bool   `json:"confirmed"`
}

// A Comment is a ballot comment and how it ended.
type Comment struct {
	CID        int    `json:"cid"`
	Asked      string `json:"asked"`
	Resolution string `json:"resolution"`
	Outcome    string `json:"outcome"`
}

// A Requirement is one rule that an implementation must keep.
type Requirement struct {
	ID       string   `json:"id"` // the PHY, a hyphen and a topic
	PHY      string   `json:"phy"`
	Edition  string   `json:"edition"`
	Rule     string   `json:"rule"`
	Clauses  []string `json:"clauses"`
	CIDs     []int    `json:"cids"`
	Standing Standing `json:"standing"`
	// Note is a doubt about the rule, to be shown with any mismatch.
	Note string `json:"note,omitempty"`
	// Aliases are clauses of other editions that hold this requirement apart from its clause.
	Aliases []Alias `json:"aliases,omitempty"`
	// Scope is the valid requests that always test this requirement. A case may name it besides.
	Scope []Scope `json:"scope,omitempty"`
}

// A Scope matches requests. An empty member matches all.
type Scope struct {
	Ops       []string `json:"ops,omitempty"`
	Widths    []string `json:"widths,omitempty"`
	Ng        []int    `json:"ng,omitempty"`
	Feedback  []string `json:"feedback,omitempty"`
	Codebooks []int    `json:"codebooks,omitempty"`
	Kinds     []string `json:"kinds,omitempty"`
	MinNr     int      `json:"min_nr,omitempty"`
}

// An Erratum is a place where the document is wrong, or looks so.
type Erratum struct {
	Where       string   `json:"where"`
	Printed     string   `json:"printed"`
	Right       string   `json:"right"`
	Standing    Standing `json:"standing"`
	Requirement string   `json:"requirement"`
}

const catalogSuffix = ".requirements.json"

// catalogFiles are apart from the vectors, so that an adapter links only these.
//
//go:embed *.requirements.json
var catalogFiles embed.FS

var parsedCatalogs struct {
	sync.Once
	list []*Catalog
	byID map[string]*Requirement
}

func catalogs() ([]*Catalog, map[string]*Requirement) {
	parsedCatalogs.Do(func() { parsedCatalogs.list, parsedCatalogs.byID = parseCatalogs() })
	return parsedCatalogs.list, parsedCatalogs.byID
}

func parseCatalogs() (list []*Catalog, byID map[string]*Requirement) {
	byID = map[string]*Requirement{}
	for _, phy := range standard.Names() {
		c := new(Catalog)
		text, err := catalogFiles.ReadFile(phy + catalogSuffix)
		if err == nil {
			err = json.Unmarshal(text, c)
		}
		if err != nil {
			panic("the embedded requirements of " + phy + " are broken: " + err.Error())
		}
		for _, r := range c.Requirements {
			r.PHY, r.Edition, byID[r.ID] = c.PHY, c.Edition, r
		}
		list = append(list, c)
	}
	return list, byID
}

// Catalogs returns the catalog of every PHY.
func Catalogs() []*Catalog {
	list, _ := catalogs()
	return slices.Clone(list)
}

// LookupCatalog returns a PHY's catalog, or nil.
func LookupCatalog(phy string) *Catalog {
	list, _ := catalogs()
	for _, c := range list {
		if c.PHY == phy {
			return c
		}
	}
	return nil
}

// LookupRequirement returns the requirement of an id, or nil.
func LookupRequirement(id string) *Requirement {
	_, byID := catalogs()
	return byID[id]
}

// Provisional reports whether every requirement is, so that the PHY can only give advisories.
func (c *Catalog) Provisional() bool {
	return !slices.ContainsFunc(c.Requirements, func(r *Requirement) bool { return r.Standing != Provisional })
}
