// Package junit writes the JUnit XML that CI systems read. It keeps to the schema of Jenkins' xUnit
// plugin, which refuses a file for any attribute that it does not know.
package junit

import (
	"encoding/xml"
	"io"
	"strconv"
)

// A Suite is a group of cases. Write counts them.
type Suite struct {
	Name       string     `xml:"name,attr"`
	Time       Seconds    `xml:"time,attr"`
	Properties []Property `xml:"properties>property,omitempty"`
	Cases      []Case     `xml:"testcase"`
	Output     string     `xml:"system-out,omitempty"`
}

// Seconds is how long something took, or 0 if it was not timed: without any, reporters print NaN.
type Seconds float64

// MarshalText writes three decimals and no exponent, as the schema asks.
func (s Seconds) MarshalText() ([]byte, error) {
	return strconv.AppendFloat(nil, float64(s), 'f', 3, 64), nil
}

// A Property is a named fact about a suite.
type Property struct {
	Name  string `xml:"name,attr"`
	Value string `xml:"value,attr"`
}

// A Case has passed unless it has a Failure, an Error or was Skipped.
type Case struct {
	Name    string   `xml:"name,attr"`
	Class   string   `xml:"classname,attr"`
	Time    Seconds  `xml:"time,attr"`
	Failure *Message `xml:"failure"`
	Error   *Message `xml:"error"`
	Skipped *Message `xml:"skipped"`
	Output  string   `xml:"system-out,omitempty"`
}

// A Message is a one-line summary and the text behind it.
type Message struct {
	Summary string `xml:"message,attr"`
	Type    string `xml:"type,attr,omitempty"`
	Text    string `xml:",chardata"`
}

type counts struct {
	Tests    int `xml:"tests,attr"`
	Failures int `xml:"failures,attr"`
	Errors   int `xml:"errors,attr"`
}

func (n *counts) add(c Case) {
	n.Tests++
	switch {
	case c.Failure != nil:
		n.Failures++
	case c.Error != nil:
		n.Errors++
	}
}

// Write writes a whole document.
func Write(w io.Writer, name string, suites []Suite) error {
	type counted struct {
		Suite
		counts
		Skipped int `xml:"skipped,attr"` // which the schema does not allow on the whole
	}
	document := struct {
		XMLName xml.Name `xml:"testsuites"`
		Name    string   `xml:"name,attr"`
		Time    Seconds  `xml:"time,attr"`
		counts
		Suites []counted `xml:"testsuite"`
	}{Name: name}
	for _, s := range suites {
		suite := counted{Suite: s}
		for _, c := range s.Cases {
			suite.add(c)
			document.add(c)
			if c.Skipped != nil {
				suite.Skipped++
			}
		}
		document.Time += s.Time
		document.Suites = append(document.Suites, suite)
	}
	text, err := xml.MarshalIndent(document, "", " ")
	if err != nil {
		return err
	}
	_, err = io.WriteString(w, xml.Header+string(text)+"\n")
	return err
}
