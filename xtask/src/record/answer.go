// Reads cases, one JSON object a line, and prints each with the answers of package regexp.
package main

import (
	"encoding/json"
	"log"
	"os"
	"regexp"
	"runtime"
)

type Case struct {
	ID      string `json:"id"`
	Flavor  string `json:"flavor"`
	Source  string `json:"source"`
	Pattern string `json:"pattern"`
	Error   string `json:"error,omitempty"`
	Runs    []Run  `json:"runs,omitempty"`
	Replace []Edit `json:"replace,omitempty"`
}

type Run struct {
	Text   string           `json:"text"`
	Groups [][]int          `json:"groups"`
	Named  map[string][]int `json:"named,omitempty"`
	All    [][]int          `json:"all,omitempty"`
}

type Edit struct {
	Template string `json:"template"`
	Text     string `json:"text"`
	Result   string `json:"result"`
}

// A name has the first of its groups that is set, as in Expand.
func run(regex *regexp.Regexp, text string) Run {
	answer := Run{Text: text, Named: map[string][]int{}, All: regex.FindAllStringIndex(text, -1)}
	found := regex.FindStringSubmatchIndex(text)
	for group := range len(found) / 2 {
		span := found[2*group : 2*group+2]
		if span[0] < 0 {
			span = nil
		}
		answer.Groups = append(answer.Groups, span)
		if name := regex.SubexpNames()[group]; name != "" && answer.Named[name] == nil {
			answer.Named[name] = span
		}
	}
	return answer
}

func main() {
	cases, answers := json.NewDecoder(os.Stdin), json.NewEncoder(os.Stdout)
	answers.SetEscapeHTML(false)
	for cases.More() {
		var c Case
		if err := cases.Decode(&c); err != nil {
			log.Fatal(err)
		}
		c.Source, c.Error = runtime.Version(), ""
		regex, err := regexp.Compile(c.Pattern)
		if err != nil {
			c.Error, c.Runs, c.Replace = err.Error(), nil, nil
		}
		for index, old := range c.Runs {
			c.Runs[index] = run(regex, old.Text)
		}
		for index, edit := range c.Replace {
			c.Replace[index].Result = regex.ReplaceAllString(edit.Text, edit.Template)
		}
		if err := answers.Encode(c); err != nil {
			log.Fatal(err)
		}
	}
}
