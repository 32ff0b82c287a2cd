// Takes the place of Sphinx's search. It leads to a section, and shows an excerpt without fetching any page.
"use strict";
function rcSearch(pages) {
  const query = new URLSearchParams(location.search).get("q") ?? "", WORD = /[\p{L}\p{N}_]+/gu;
  const make = (tag, ...children) => {
    const element = document.createElement(tag);
    element.append(...children);
    return element;
  };
  // The stemmer and the common words come with Sphinx. Here a single letter is a symbol, or the T of a T beam.
  const stemmer = new Stemmer(), known = new Map(), common = new Set([...stopwords].filter((word) => word.length > 1 || word === "a"));
  const stem = (word) => known.get(word) ?? known.set(word, stemmer.stemWord(word.toLowerCase().replaceAll("_", ""))).get(word);
  const stems = (text) => (text.match(WORD) ?? []).filter((word) => !common.has(word.toLowerCase())).map(stem);
  const asked = [...new Set(stems(query))];
  const counts = (words) => asked.map((one) => words.filter((word) => word === one).length);

  const sections = Object.entries(pages).flatMap(([name, parts]) => parts.map(([anchor, heading, text]) => {
    const words = stems(text);
    return { name, anchor, heading, text, length: words.length, inText: counts(words), inHeading: counts(stems(heading)) };
  }));
  const has = (section, at) => section.inText[at] + section.inHeading[at] > 0;
  const usual = sections.reduce((sum, one) => sum + one.length, 0) / sections.length;
  const rarity = asked.map((_, at) => Math.log(1 + sections.length / (1 + sections.filter((one) => has(one, at)).length)));
  const found = sections.filter((one) => asked.length && asked.every((_, at) => has(one, at))), totals = {};
  for (const one of found) { // BM25, with a word in the heading counted apart.
    const weigh = (count) => count / (count + 0.5 + 1.5 * one.length / usual);
    one.score = rarity.reduce((sum, weight, at) => sum + weight * (weigh(one.inText[at]) + 0.4 * Math.sign(one.inHeading[at])), 0);
    totals[one.name] = (totals[one.name] ?? 0) + one.score;
  }
  // The lesson that teaches a subject comes back to it in many sections, and goes before one that only uses it.
  const rank = (one) => one.score * Math.sqrt(totals[one.name]);
  found.sort((a, b) => rank(b) - rank(a));

  function excerpt(text) {
    const hits = [...text.matchAll(WORD)].filter(([word]) => asked.includes(stem(word)));
    const near = (hit) => new Set(hits.filter((one) => one.index >= hit.index && one.index < hit.index + 120).map(([word]) => stem(word))).size;
    const best = hits.reduce((best, hit) => (near(hit) > near(best) ? hit : best), hits[0])?.index ?? 0;
    const from = best < 80 ? 0 : text.indexOf(" ", best - 80) + 1, to = text.indexOf(" ", from + 240);
    const pieces = text.slice(from, to < 0 ? undefined : to).split(new RegExp(`(${WORD.source})`, "u"));
    const marked = pieces.map((piece, at) => (at % 2 && asked.includes(stem(piece)) ? make("mark", piece) : piece));
    return make("p", from ? "… " : "", ...marked, to < 0 ? "" : " …");
  }

  const shown = found.slice(0, 40).map(({ name, anchor, heading, text }) => {
    const link = Object.assign(make("a", heading), { href: `${name}.html#${anchor}` }), title = pages[name][0][1];
    return make("li", link, title === heading ? "" : make("small", title), excerpt(text));
  });
  let said = `${found.length} ${found.length === 1 ? "section has" : "sections have"} “${query}”.`;
  if (found.length > shown.length) said += ` These are the best ${shown.length}.`;
  if (!found.length) said = asked.length ? `No section has “${query}”. Try fewer words, or other ones.` : "Type a word or two into the search box.";
  document.getElementById("search-results").append(make("h1", "Search"), make("p", said), make("ol", ...shown));
  document.querySelector("input[name=q]").value = query;
}
