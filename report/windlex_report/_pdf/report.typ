// Lays out the blocks of _content/blocks.py. Every text is a string, and none is evaluated.
#import "maths.typ": displayed, inline

#let report = json("report.json")
#let (soft, rule, shade) = (luma(85), luma(205), luma(240))
#let tints = (failed: rgb("#fcecea"), warnings: rgb("#fcecea"), unconfirmed: rgb("#fdf5dc"))
#let margins = (left: 17mm, right: 12mm, bottom: 16mm)
#let signs = (failed: "✕", warnings: "▲", unconfirmed: "?")

// Shrinks what is too wide, which would otherwise run off the page.
#let within(width, body) = {
  let own = measure(body).width
  if own > width { box(scale(width / own * 100%, reflow: true, body)) } else { body }
}

#let words(said) = {
  if type(said) == str { said }
  else if type(said) == array { said.map(words).join() }
  else if "maths" in said { inline(said.maths) }
  else if said.kind == "label" { block(below: 0.7em, text(7pt, fill: soft, said.text)) }
  else {
    let body = if said.kind == "strong" { strong(said.text) }
      else if said.kind == "soft" { text(0.85em, fill: soft, said.text) }
      else { said.text }
    if said.link == "" { body } else { link(label(said.link), body) }
  }
}

#let paragraph(it) = {
  let body = words(it.text)
  let kind = it.kinds.at(0, default: "")
  if kind in tints {
    let sign = text(6.5pt, font: "DejaVu Sans", signs.at(kind))
    block(width: 100%, fill: tints.at(kind), inset: 3.5pt, spacing: 1.5pt, breakable: false,
      grid(columns: (10pt, 1fr), pad(top: 0.8pt, sign), text(8.5pt, body)))
  } else if kind == "outcomes" {
    block(width: 100%, inset: (x: 3pt, y: 4pt), above: 3pt, stroke: 0.5pt + soft, breakable: false, text(8.5pt, body))
  } else if kind == "subject" { block(text(11pt, body)) }
  else if kind == "remark" { block(spacing: 5.5pt, par(hanging-indent: 1em, text(8.5pt, body))) }
  else {
    block(sticky: it.kinds.last(default: "") == "lead", if kind == "note" { text(8.3pt, fill: luma(55), body) } else { body })
  }
}

#let tabular(it) = {
  let (is-boxes, is-plain) = ("boxes" in it.kinds, "plain" in it.kinds)
  let total = it.columns.map(each => each.at(0)).sum()
  let cells(row, is-head) = {
    let place = 0
    for (said, span, kind) in row.cells {
      let is-number = it.columns.at(place).at(1) and span == 1
      let body = words(said)
      if is-boxes and said.last().clusters().len() > 60 { body = text(7pt, body) }
      // An id such as asnzs1170-2021 may then break at its hyphen.
      if is-head { body = { show regex("\\d-"): it => it + sym.zws; body } }
      if is-head or row.kind in ("heading", "total") or kind == "exceeded" { body = strong(body) }
      if "soft" in kind or row.kind == "check" { body = text(fill: soft, body) }
      if place == 0 and row.kind.starts-with("depth") { body = h(0.6em * int(row.kind.last())) + body }
      let follows-number = place > 0 and not is-number and it.columns.at(place - 1).at(1) and span == 1
      (table.cell(
        colspan: span,
        align: (if kind == "over" { center } else if is-number { right } else { left }) + (if is-head { bottom } else { top }),
        fill: if row.kind == "heading" or kind == "over" { shade } else if kind == "exceeded" { tints.failed } else { tints.at(row.kind, default: none) },
        ..if kind == "over" { (stroke: (left: 2pt + white)) },
        if follows-number { pad(left: 0.8em, body) } else { body },
      ),)
      place += span
    }
  }
  set text(if is-boxes or is-plain { 9pt } else { 8.3pt })
  let drawn = table(
    columns: it.columns.map(each => each.at(0) * 1fr),
    inset: if is-boxes { (x: 4pt, top: 4pt, bottom: 7pt) } else { (x: 2.5pt, y: if "storeys" in it.kinds { 2.6pt } else { 3pt }) },
    stroke: if is-boxes { 0.5pt } else if is-plain { none } else { (x: none, y: 0.3pt + rule) },
    ..if it.head != () { (table.header(..it.head.map(row => cells(row, true)).flatten(), table.hline(stroke: 0.6pt)),) },
    ..it.body.map(row => cells(row, false)).flatten(),
  )
  let width = if total < 44 and not is-plain { total * 1.4em } else { 100% }
  let placed = block(width: width, breakable: "whole" not in it.kinds, drawn)
  if "bands" in it.kinds { align(center, placed) } else { placed }
}

#let line-of-working(it) = block(
  width: 100%, spacing: 0pt, inset: (x: 2pt, y: 3.2pt), stroke: (bottom: 0.3pt + rule), breakable: false,
  grid(
    columns: (20fr, 58fr, 22fr), column-gutter: 6pt, align: horizon,
    par(leading: 0.4em, text(8pt, it.meaning)),
    // Measuring is slow, so it is left to the lines that need it.
    text(8.5pt, if it.rows.len() == 1 and it.width < 28 { displayed(("row", "", (it.symbol, it.rows.first()))) } else {
      context {
        let room = 0.58 * (page.width - margins.left - margins.right - 16pt)
        let symbol = within(room / 2, displayed(it.symbol))
        let indent = measure(symbol).width
        let rows = it.rows.map(displayed)
        if it.width >= 28 { rows = rows.map(row => within(room - indent, row)) }
        par(hanging-indent: indent, leading: 4.5pt, symbol + rows.join(linebreak()))
      }
    }),
    par(leading: 0.4em, text(7.3pt, fill: luma(55), it.source)),
  ),
)

#let drawing(svg, ..size) = image(bytes(svg), format: "svg", ..size)

#let charts(it) = {
  let keys = it.keys.map(((svg, name)) => box(box(drawing(svg, width: 26pt), baseline: 1pt) + h(3pt) + text(8pt, name)))
  let note = if it.note != "" { block(above: 4pt, text(8.3pt, fill: luma(55), it.note)) }
  let pairs = it.panels.chunks(2).map(pair => grid(columns: (1fr, 1fr), ..pair.map(svg => drawing(svg, width: 94%))))
  // The title and the legend are repeated on each page that the curves reach.
  block(above: 11pt, grid(
    grid.header(pad(bottom: 3pt, text(10.3pt, strong(it.title)) + if keys != () { parbreak() + keys.join(h(7pt)) })),
    ..pairs.slice(0, calc.max(pairs.len() - 1, 0)).map(grid.cell.with(breakable: false)),
    grid.cell(breakable: false, [#pairs.last(default: none)#note]),
  ))
}

#let contents(it) = {
  heading(level: 3, outlined: false)[Contents]
  let entries = it.sections.map(((id, title)) => link(label(id), {
    title + box(width: 1fr, inset: (x: 3pt), repeat(gap: 2pt, text(fill: soft)[.]))
    context counter(page).at(label(id)).first()
  }))
  let each-column = calc.ceil(entries.len() / 3)
  grid(columns: (1fr,) * 3, column-gutter: 18pt, ..entries.chunks(each-column).map(own => own.join(linebreak())))
}

#let laid-out(it, id: "") = {
  let mark = if id != "" [#metadata(none)#label(id)]
  if it.is == "Heading" { heading(level: it.level, mark + it.text) }
  else if it.is == "Group" {
    let opens-with-heading = it.blocks.at(0, default: (is: "")).is == "Heading"
    // A link leads to the heading, which may have moved to the next page.
    let inner = it.blocks.enumerate().map(((at, each)) => laid-out(each, id: if at == 0 and opens-with-heading { it.id } else { "" }))
    // A part's results stay with its last line.
    if "outcomes" in it.blocks.last(default: (:)).at("kinds", default: ()) and inner.len() > 2 {
      inner.at(-2) = block(spacing: 0pt, sticky: true, inner.at(-2))
    }
    if it.id != "" and not opens-with-heading [#metadata(none)#label(it.id)]
    if "beside" in it.kinds { grid(columns: (46fr, 54fr), column-gutter: 8pt, align: horizon, ..inner) }
    else if "whole" in it.kinds { block(breakable: false, spacing: 0pt, inset: (bottom: 5pt), inner.join()) }
    else if "working" in it.kinds { [#inner.first()#metadata(it.id.split("_").last())<standard>#inner.slice(1).join()] }
    else if "section" in it.kinds { [#inner.first()#metadata(none)<standard>#inner.slice(1).join()] }
    else { inner.join() }
  }
  else if it.is == "Line" { line-of-working(it) }
  else if it.is == "Paragraph" { paragraph(it) }
  else if it.is == "Table" { tabular(it) }
  else if it.is == "Figure" { charts(it) }
  else if it.is == "Sketch" { drawing(it.svg, width: 100%) }
  else if it.is == "Contents" { contents(it) }
}

#let has-head = report.logo != () or report.firm != ""
#set document(title: report.title, date: none)
#set text(9.3pt, font: report.fonts, lang: "en", number-width: "tabular")
#set par(leading: 0.5em, spacing: 7pt)
#set block(spacing: 7pt)
#set page(
  paper: report.paper,
  margin: margins + (top: if has-head { 23mm } else { 14mm }),
  header-ascent: 4mm,
  header: if has-head {
    grid(
      columns: (1fr, auto), align: bottom, inset: (bottom: 3pt), stroke: (bottom: 0.4pt + soft),
      layout(size => within(size.width, text(10pt, strong(report.firm)))),
      if report.logo != () { box(width: 45mm, align(right, image(bytes(report.logo), format: "png", height: 10mm, fit: "contain"))) },
    )
  },
  footer: context text(7.5pt, fill: soft, grid(
    columns: (1fr, auto, auto), column-gutter: 14pt,
    report.footer,
    // Which standard's working a loose page belongs to.
    {
      let begun = query(selector(<standard>).before(here()))
      if begun != () { begun.last().value }
    },
    [Page #counter(page).display() of #counter(page).final().first()],
  )),
)
#show heading.where(level: 1): it => block(below: 7pt, text(if report.title.clusters().len() > 60 { 12pt } else { 17pt }, it.body))
#show heading.where(level: 2): it => block(
  width: 100%, above: 16pt, below: 7pt, inset: (bottom: 4pt), stroke: (bottom: 0.9pt), sticky: true, text(12pt, it.body))
#show heading.where(level: 3): it => block(above: 11pt, below: 6pt, sticky: true, text(10.3pt, it.body))
#show heading.where(level: 4): it => block(
  width: 100%, above: 9pt, below: 0pt, inset: (x: 3pt, y: 4pt), fill: shade, sticky: true, text(9.3pt, it.body))

// Page 1 shrinks to fit, while it stays legible.
#layout(size => {
  let body = report.front.map(laid-out).join()
  let fitting = (1, 0.96, 0.92, 0.88, 0.84, 0.8, 0.75, 0.7, 0.65).find(share => (
    measure(body, width: size.width / share).height * share <= size.height
  ))
  if fitting in (1, none) { body }
  else { scale(fitting * 100%, reflow: true, origin: top + left, block(width: size.width / fitting, body)) }
})
#pagebreak()
#report.body.map(laid-out).join()
