"""Workbooks for tests: through openpyxl, and from raw XML for what openpyxl will not write."""

import io
import zipfile

import openpyxl


def workbook(sheets, prepare=None):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    if prepare:
        prepare(book)
    content = io.BytesIO()
    book.save(content)
    return content.getvalue()


def parts_of(content):
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def packed(parts):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, part in parts.items():
            archive.writestr(name, part)
    return content.getvalue()


def raw_workbook(rows, prolog=""):
    """A sheet headed `node`, `length`, with these <row> elements below."""
    header = "".join(f'<c t="inlineStr"><is><t>{word}</t></is></c>' for word in ("node", "length"))
    data = f"<sheetData><row>{header}</row>{rows}</sheetData>"
    sheet = f'{prolog}<worksheet><dimension ref="A1"/>{data}</worksheet>'
    return packed(parts_of(workbook({"Data": []})) | {"xl/worksheets/sheet1.xml": sheet})
