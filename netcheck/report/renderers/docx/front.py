"""The title page and the contents."""

from docx.document import Document as WordDocument
from docx.shared import Mm, Pt

from netcheck.report.model import Cover, Document, Span
from netcheck.report.renderers.docx.markup import (
    add_field,
    bookmark_name,
    close_field,
    element,
    fill,
    open_field,
)

_SIGNATURE_COLUMNS_MM = (28, 55, 36, 46)


def write_front(word: WordDocument, document: Document) -> None:
    _write_cover(word, document.cover)
    word.add_paragraph(document.labels.contents, "TOC Heading").paragraph_format.page_break_before = True
    for place, heading in enumerate(document.headings):
        entry = word.add_paragraph()
        if place == 0:
            open_field(entry, r'TOC \o "1-2" \h \z')
        opening = len(entry.runs)
        fill(entry, f"toc {heading.level}", (Span(f"{heading.number} "), *heading.text, Span("\t")))
        target = bookmark_name(heading.number)
        add_field(entry, rf"PAGEREF {target} \h")
        entry._p.append(element("w:hyperlink", *(run._r for run in entry.runs[opening:]), anchor=target))
    close_field(word.paragraphs[-1])


def _write_cover(word: WordDocument, cover: Cover) -> None:
    word.add_paragraph(cover.operator, "Cover").paragraph_format.space_after = Pt(50)
    approval = cover.approval
    for line in (approval.role, approval.position, f"{cover.signature_line} {approval.name}", approval.day):
        word.add_paragraph(line, "Approval")
    word.add_paragraph(cover.title, "Title")
    for subtitle in cover.subtitles:
        word.add_paragraph(subtitle, "Subtitle")
    word.paragraphs[-1].paragraph_format.space_after = Pt(70)
    table = word.add_table(0, len(_SIGNATURE_COLUMNS_MM))
    table.autofit = False
    for column, width in zip(table.columns, _SIGNATURE_COLUMNS_MM, strict=True):
        column.width = Mm(width)
    for signature in cover.signatures:
        texts = (signature.role, signature.position, cover.signature_line, signature.name)
        for cell, text in zip(table.add_row().cells, texts, strict=True):
            fill(cell.paragraphs[0], "Signature", (Span(text),))
    imprint = word.add_paragraph(cover.imprint, "Cover")
    # A frame holds the line at the foot of the page, however long the names above it are.
    frame = element("w:framePr", w=Mm(165).twips, hAnchor="margin", vAnchor="margin", yAlign="bottom")
    imprint._p.get_or_add_pPr().append(frame)
