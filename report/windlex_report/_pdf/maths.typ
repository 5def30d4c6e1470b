// A formula's tree, as _maths/nodes.py has it, in Typst's maths.

#let formula((kind, words, parts)) = {
  let inner = parts.map(formula)
  if kind == "row" { inner.sum(default: []) }
  else if kind == "number" { words }
  else if kind == "letter" { math.italic(symbol(words)) }
  else if kind == "word" { math.class("normal", math.upright(words)) }
  else if kind == "operator" {
    if words == "·" { h(0.12em) + math.class("normal", sym.dot.op) + h(0.12em) }
    else { h(0.22em) + math.class("normal", symbol(words)) + h(0.22em) }
  }
  else if kind == "sign" { if words == "∫" { sym.integral } else { math.class("normal", symbol(words)) } }
  else if kind == "gap" { h(0.17em) }
  else if kind == "bracket" { math.class("normal", math.stretch(symbol(words), size: 1.8em)) }
  else if kind == "fence" {
    let (opening, closing) = words.clusters()
    math.lr([#math.class("opening", symbol(opening))#inner.at(0)#math.class("closing", symbol(closing))])
  }
  else if kind == "fraction" { math.frac(..inner.map(math.display)) }
  else if kind == "root" { math.sqrt(inner.at(0)) }
  else if kind == "accent" { math.accent(inner.at(0), ("¯": sym.macron, "^": sym.hat, "~": sym.tilde.op).at(words)) }
  else if kind == "result" { math.bold(inner.at(0)) }
  else if kind == "scripts" {
    let script(at) = if parts.at(at) != ("row", "", ()) { inner.at(at) }
    math.attach(inner.at(0), br: script(1), tr: script(2))
  }
  else if kind == "cases" {
    math.cases(gap: 0.45em, ..inner.chunks(2).map(((value, condition)) => $display(#value) & quad display(#condition)$))
  }
}

#let inline(tree) = math.equation(formula(tree))

// In a box, so that it keeps its full height and is never broken again.
#let displayed(tree) = box({
  set text(top-edge: "bounds", bottom-edge: "bounds")
  math.equation(math.display(formula(tree)))
})
