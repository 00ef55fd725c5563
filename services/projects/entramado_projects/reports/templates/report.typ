// The document arrives as data. Nothing in it is evaluated, so its strings stay text.
#let doc = json(bytes(sys.inputs.document))
#let labels = doc.labels
#let (timber, muted, rule) = (rgb("#7a4a21"), rgb("#555c63"), 0.4pt + rgb("#d5d1c9"))

#set document(title: doc.subject + " · " + doc.title, date: none)
#set text(size: 10pt, lang: doc.lang, number-width: "tabular")
#set page(paper: "us-letter", margin: (x: 18mm, top: 22mm, bottom: 20mm))
#set heading(numbering: (..at) => if at.pos().len() < 3 { numbering("1.1", ..at) })
#show heading.where(level: 1): set text(size: 15pt, fill: timber)
#show heading.where(level: 1): set block(above: 20pt, below: 10pt)
#show heading.where(level: 2): set text(size: 11.5pt)
#show heading.where(level: 2): set block(above: 16pt, below: 8pt)

#let caption(words) = if words != "" {
  block(sticky: true, above: 11pt, below: 6pt, strong(words))
}

#let typeset(node) = {
  if type(node) == str { return node }
  let (kind, ..rest) = node
  if kind == "symbol" {
    let (base, below, marks) = rest
    return math.attach(math.italic(base), br: if below != "" { below }, tr: if marks != "" { marks })
  }
  let parts = rest.map(typeset)
  if kind == "row" { parts.join() }
  else if kind == "frac" { math.frac(..parts) }
  else if kind == "power" { math.attach(parts.at(0), tr: parts.at(1)) }
  else if kind == "root" { math.sqrt(..parts) }
  else if kind == "abs" { math.abs(..parts) }
  else { $(#parts.at(0))$ }
}

// Plain numbers run on as text. A formula is set whole, and scaled down if it overruns the line.
#let room = 128mm
#let side(node, long) = {
  if type(node) == str { return node }
  let body = $display(#typeset(node))$
  if not long { return body }
  context {
    let width = measure(body).width
    if width > room { box(scale(room / width * 100%, reflow: true, box(width: width, body))) }
    else { box(body) }
  }
}

#let working(part) = {
  set text(size: 8.5pt)
  set par(leading: 3pt)
  show math.equation: set text(top-edge: "bounds", bottom-edge: "bounds")
  grid(
    columns: (1fr, room), align: horizon, inset: (x: 0pt, y: 3.5pt), column-gutter: 3mm,
    stroke: (bottom: rule),
    ..part.steps.map(step => (
      grid.cell(breakable: false, {
        step.title
        if step.clause != "" { linebreak() + text(size: 7.5pt, fill: muted, step.clause) }
      }),
      text(font: "New Computer Modern Math", {
        step.sides.enumerate().map(((at, node)) => side(node, step.long and at > 0)).join(" = ")
      }),
    )).flatten()
  )
}

#let outcome(cell) = box(text(fill: rgb(doc.colours.at(cell.band)), {
  strong(cell.figure) + " "
  if cell.band == "over" { strong(upper(cell.text)) } else { cell.text }
}))

#let schedule(part) = {
  caption(part.title)
  set text(size: if part.widths.sum() > 130 { 7.8pt } else { 8.5pt })
  set par(leading: 3pt)
  // Words that follow a column of numbers stand clear of it.
  let insets = part.columns.enumerate().map(((at, column)) => {
    let follows = at > 0 and part.columns.at(at - 1).numeric and not column.numeric
    (left: if follows { 7pt } else { 3pt }, right: 2pt, y: 3.2pt)
  })
  // A short table is kept on one page.
  show: block.with(breakable: part.rows.len() > 5)
  table(
    columns: part.widths.map(width => width * 1fr),
    align: part.columns.map(column => if column.numeric { right } else { left }),
    inset: insets, stroke: (x: none, y: rule),
    fill: (_, row) => if row == 0 { rgb("#f3efe8") },
    table.header(..part.columns.map(column => table.cell(align: bottom, {
      strong(column.text.replace(" (", "\n("))
    }))),
    ..part.rows.flatten().map(cell => {
      table.cell(breakable: false, if "band" in cell { outcome(cell) } else { cell.text })
    }),
  )
}

#let facts(part) = {
  caption(part.title)
  set text(size: 9pt)
  let pair((name, value)) = grid(
    columns: (auto, 1fr), column-gutter: 8pt, text(fill: muted, name), align(right, value),
  )
  show: block.with(breakable: part.rows.len() > 12)
  grid(
    columns: (1fr, 1fr), column-gutter: 8mm, inset: (y: 3.2pt), stroke: (bottom: rule),
    ..part.rows.map(pair),
  )
}

#let banner(part) = {
  let colour = rgb(doc.colours.at(part.band))
  block(width: 100%, inset: 11pt, stroke: (left: 6pt + colour, rest: 1pt + colour), grid(
    columns: (auto, 1fr), column-gutter: 14pt, align: horizon,
    text(size: 16pt, fill: colour, strong(upper(part.text))), part.lines.join(linebreak()),
  ))
}

#let notes(part, size: 9pt) = {
  let body = caption(part.title) + text(size: size, list(..part.notes))
  if not part.alert { return body }
  block(width: 100%, inset: 9pt, fill: rgb("#fdf6e7"), stroke: (left: 3pt + rgb("#a86500")), body)
}

#let drawing(part) = block(breakable: false, width: 100%, {
  image(bytes(part.svg), format: "svg", width: 100%, alt: part.caption)
  align(center, text(size: 9pt, fill: muted, part.caption))
})

#let writers = (
  banner: banner, notes: notes, facts: facts, table: schedule, drawing: drawing, working: working,
  paragraph: part => par(part.text),
  heading: part => if part.minor { caption(part.text) } else { heading(level: 2, part.text) },
)

#let signature(who) = {
  strong(who)
  for (name, space) in ((labels.name, 5mm), (labels.licence, 3mm), (labels.signature, 12mm)) {
    v(space)
    block(width: 100%, stroke: (top: 0.5pt), inset: (top: 4pt), text(8.5pt, fill: muted, name))
  }
}

#page({
  v(10mm)
  text(size: 14pt, fill: timber, tracking: 1pt, upper(doc.title))
  block(above: 14pt, below: 16pt, text(size: 26pt, strong(doc.subject)))
  line(length: 100%, stroke: 2pt + timber)
  let about = ((labels.codes, doc.codes), (labels.program, doc.program), (labels.date, doc.date))
  grid(
    columns: (28mm, 1fr), row-gutter: 8pt,
    ..about.filter(row => row.at(1) != "").map(((name, value)) => (text(fill: muted, name), value)).flatten(),
  )
  v(4mm)
  for part in doc.chapters.first().blocks {
    if part.kind == "banner" { banner(part) }
    if part.at("on_cover", default: false) { notes(part, size: 8pt) }
  }
  v(1fr)
  block(breakable: false, grid(
    columns: (1fr, 1fr), column-gutter: 14mm, signature(labels.prepared), signature(labels.reviewed),
  ))
  v(6mm)
  text(size: 9pt, fill: muted, labels.responsibility)
})

#set page(
  header: text(size: 8pt, fill: muted, doc.subject + h(1fr) + doc.title),
  footer: context text(size: 8pt, fill: muted, {
    doc.program + h(1fr) + counter(page).display("1 / 1", both: true)
  }),
)

#show outline.entry: set text(size: 9pt)
#show outline.entry: set block(above: 4.5pt)
#show outline.entry.where(level: 1): set text(weight: "bold")
#outline(title: labels.contents, depth: 2)
#if doc.chapters.len() > 6 { pagebreak() }

#for chapter in doc.chapters {
  heading(level: 1, chapter.title)
  let under-heading = true
  for part in chapter.blocks {
    let written = writers.at(part.kind)(part)
    if under-heading and part.kind == "paragraph" { block(sticky: true, written) } else { written }
    under-heading = part.kind == "heading"
  }
}
