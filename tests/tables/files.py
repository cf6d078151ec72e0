"""Workbooks made by other programs' libraries, so the reader is not judged by our own writer."""

import io
import zipfile
from datetime import date

import xlsxwriter
import xlwt
from odf import opendocument, table, teletype, text


def xlsx(sheets, hidden=(), **options):
    file = io.BytesIO()
    options |= {"in_memory": True, "default_date_format": "dd/mm/yy"}
    with xlsxwriter.Workbook(file, options) as book:
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            if name in hidden:
                sheet.hide()
            else:
                sheet.activate()
            for number, row in enumerate(rows):
                sheet.write_row(number, 0, row)
    return file.getvalue()


def xls(sheets):
    book, file = xlwt.Workbook(), io.BytesIO()
    plain, dated = xlwt.XFStyle(), xlwt.easyxf(num_format_str="dd/mm/yy")
    for name, rows in sheets.items():
        sheet = book.add_sheet(name)
        for number, row in enumerate(rows):
            for index, cell in enumerate(row):
                sheet.write(number, index, cell, dated if isinstance(cell, date) else plain)
    book.save(file)
    return file.getvalue()


def ods(sheets):
    book, file = opendocument.OpenDocumentSpreadsheet(), io.BytesIO()
    for name, rows in sheets.items():
        sheet = table.Table(name=name)
        for row in rows:
            element = table.TableRow()
            for cell in row:
                element.addElement(_ods_cell(cell))
            sheet.addElement(element)
        book.spreadsheet.addElement(sheet)
    book.write(file)
    return file.getvalue()


def _ods_cell(value):
    if isinstance(value, bool):
        return table.TableCell(valuetype="boolean", booleanvalue=value)
    if isinstance(value, date):
        return table.TableCell(valuetype="date", datevalue=value.isoformat())
    if isinstance(value, int | float):
        return table.TableCell(valuetype="float", value=value)
    cell = table.TableCell(valuetype="string")
    for line in value.split("\n"):
        paragraph = text.P()
        teletype.addTextToElement(paragraph, line)
        cell.addElement(paragraph)
    return cell


def edited(workbook, member, old, new):
    """The workbook, with some of its XML replaced."""
    file = io.BytesIO()
    with (
        zipfile.ZipFile(io.BytesIO(workbook)) as before,
        zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as after,
    ):
        assert old.encode() in before.read(member)
        for name in before.namelist():
            data = before.read(name)
            if name == member:
                data = data.replace(old.encode(), new.encode(), 1)
            after.writestr(name, data)
    return file.getvalue()
